/**
 * The back end that turns expressions into WebAssembly. It covers the usual case alone: for
 * anything else the code bails out, and the interpreter runs the instruction instead.
 */
import { evaluate, registerNumber, type Site } from '../../isa/evaluation';
import { idOf } from '../../isa/register-use';
import type {
  BinaryOperator,
  FloatFormat,
  Real,
  Rounding,
  UnaryOperator,
  Width,
  Word,
} from '../../isa/semantics';
import { PAGE_BITS, READ_TABLE, Slot } from '../../machine/arena';
import { floatSlot, type Registers } from './registers';
import { F32, F64, type FunctionBody, I32, I64, type Label, Op, ValueType } from './wasm';

const DIRECT: Partial<Record<BinaryOperator, number>> = {
  add: I32.add,
  subtract: I32.sub,
  multiply: I32.mul,
  and: I32.and,
  or: I32.or,
  xor: I32.xor,
  shiftLeft: I32.shl,
  shiftRight: I32.shrU,
  shiftRightArithmetic: I32.shrS,
  rotateRight: I32.rotr,
  equal: I32.eq,
  notEqual: I32.ne,
  less: I32.ltS,
  lessUnsigned: I32.ltU,
  greaterOrEqual: I32.geS,
  greaterOrEqualUnsigned: I32.geU,
};

const UNARY: Record<UnaryOperator, number> = {
  countLeadingZeros: I32.clz,
  signExtendByte: I32.extend8,
  signExtendHalf: I32.extend16,
};

export const ACCESSES: Record<Width, { size: number; load: number; store: number }> = {
  byte: { size: 1, load: I32.load8, store: I32.store8 },
  half: { size: 2, load: I32.load16, store: I32.store16 },
  word: { size: 4, load: I32.load, store: I32.store },
  containingWord: { size: 4, load: I32.load, store: I32.store },
};

const ROUNDINGS: Record<Exclude<Rounding, 'current'>, number> = {
  nearest: F64.nearest,
  zero: F64.trunc,
  up: F64.ceil,
  down: F64.floor,
};

export const FLOAT_OPS = { single: F32, double: F64 };
const FLOAT_TYPES = { single: ValueType.f32, double: ValueType.f64 };

/** A page table's entry gives an address this much too low, so each access adds it back. */
export const ENTRY_BIAS = 1;

const MIN_WORD = -0x80000000;
const MAX_WORD = 0x7fffffff;

/** Locals that last for one instruction. */
export class Temporaries {
  private readonly pools = new Map<ValueType, { locals: number[]; used: number }>();

  constructor(private readonly body: FunctionBody) {}

  take(type: ValueType = ValueType.i32): number {
    let pool = this.pools.get(type);
    if (!pool) this.pools.set(type, (pool = { locals: [], used: 0 }));
    return (pool.locals[pool.used++] ??= this.body.declare(type));
  }

  releaseAll(): void {
    for (const pool of this.pools.values()) pool.used = 0;
  }
}

/** What the code of every instruction in a region shares. */
export interface Writers {
  body: FunctionBody;
  registers: Registers;
  temporaries: Temporaries;
}

/** Writes the expressions of one instruction. Each leaves its value on the stack. */
export class ExpressionWriter {
  private readonly body: FunctionBody;
  private quotient: number | undefined = undefined;

  constructor(
    private readonly writers: Writers,
    readonly site: Site,
    /** Where to jump in a rare case. The instruction must not have changed anything by then. */
    private readonly bailout: Label | undefined,
  ) {
    this.body = writers.body;
  }

  bailOutIf(): void {
    if (this.bailout === undefined)
      throw new Error('An instruction that cannot bail out tried to.');
    this.body.branchIf(this.bailout);
  }

  /** Emits an expression, and returns a local that holds its value. */
  wordToLocal(expression: Word): number {
    this.word(expression);
    return this.popToLocal(ValueType.i32);
  }

  /** Moves the top of the stack to a temporary. */
  popToLocal(type: ValueType): number {
    const local = this.writers.temporaries.take(type);
    this.body.set(local);
    return local;
  }

  word(expression: Word): void {
    const { body, site } = this;
    const known = evaluate(expression, site);
    if (known !== undefined) return void body.constant(known);
    switch (expression.kind) {
      case 'gpr':
      case 'fpr':
      case 'condition':
      case 'special':
        return this.writers.registers.read(idOf(expression, site) ?? 0);
      case 'unary':
        this.word(expression.operand);
        return void body.op(UNARY[expression.operator]);
      case 'binary':
        return this.binary(expression.operator, expression.left, expression.right);
      case 'select':
        for (const part of [expression.whenTrue, expression.whenFalse, expression.condition])
          this.word(part);
        return void body.op(Op.select);
      case 'load':
        this.locate(READ_TABLE, expression.address, expression.width);
        return void body.access(ACCESSES[expression.width].load, ENTRY_BIAS);
      case 'floatToWord':
        return this.floatToWord(expression.rounding, expression.operand);
      case 'compareFloats':
        return this.compareFloats(expression);
      default:
        throw new Error(`An expression of kind ${expression.kind} cannot be compiled.`);
    }
  }

  /** Pushes the arena address of an access, less `ENTRY_BIAS`. */
  locate(table: number, address: Word, width: Width | 'double'): void {
    const { body } = this;
    const size = width === 'double' ? 8 : ACCESSES[width].size;
    this.word(address);
    if (width === 'containingWord') body.constant(~3).op(I32.and);
    const guest = this.popToLocal(ValueType.i32);
    if (size > 1 && width !== 'containingWord') {
      body
        .get(guest)
        .constant(size - 1)
        .op(I32.and);
      this.bailOutIf();
    }
    body.get(guest);
    const entry = this.pageEntry(table);
    body.get(guest);
    if (this.site.bigEndian && size < 4) body.constant(4 - size).op(I32.xor);
    body.get(entry).op(I32.add);
  }

  /** Looks up the address on the stack, and gives a local that holds its page's entry. */
  pageEntry(table: number): number {
    const entry = this.writers.temporaries.take();
    this.body
      .constant(PAGE_BITS)
      .op(I32.shrU)
      .constant(2)
      .op(I32.shl)
      .access(I32.load, 4 * table);
    this.body.tee(entry).op(I32.eqz);
    this.bailOutIf();
    return entry;
  }

  real(expression: Real): void {
    const { body } = this;
    const ops = FLOAT_OPS[expression.format];
    switch (expression.kind) {
      case 'floatRegister': {
        const slot = floatSlot(registerNumber(expression.index, this.site));
        if (expression.format === 'double') return this.writers.registers.readDouble(slot);
        this.writers.registers.read(slot);
        return void body.op(F32.reinterpret);
      }
      case 'floatConstant':
        return this.floatConstant(expression.format, expression.value);
      case 'floatArithmetic':
        this.real(expression.left);
        this.real(expression.right);
        return void body.op(ops[expression.operator]);
      case 'squareRoot':
        this.real(expression.operand);
        return void body.op(ops.sqrt);
      case 'convertFloat':
        this.real(expression.operand);
        return void body.op(ops.fromOtherFormat);
      case 'wordToFloat':
        this.word(expression.operand);
        return void body.op(ops.fromWord);
    }
  }

  /**
   * Returns a local with the result. It bails out on an infinity or a NaN, which may raise flags.
   */
  finiteToLocal(expression: Real): number {
    const { format } = expression;
    const result = this.realToLocal(expression);
    this.body.get(result).op(FLOAT_OPS[format].abs);
    this.floatConstant(format, Infinity);
    this.body.op(FLOAT_OPS[format].lt).op(I32.eqz);
    this.bailOutIf();
    return result;
  }

  private realToLocal(expression: Real): number {
    this.real(expression);
    return this.popToLocal(FLOAT_TYPES[expression.format]);
  }

  private floatConstant(format: FloatFormat, value: number): void {
    this.body.double(value);
    if (format === 'single') this.body.op(F32.fromOtherFormat);
  }

  private binary(operator: BinaryOperator, left: Word, right: Word): void {
    const { body } = this;
    const direct = DIRECT[operator];
    if (direct !== undefined) {
      this.word(left);
      this.word(right);
      body.op(direct);
    } else if (operator === 'addTrapping' || operator === 'subtractTrapping') {
      this.trapping(operator === 'addTrapping', left, right);
    } else if (operator === 'multiplyHigh' || operator === 'multiplyHighUnsigned') {
      for (const factor of [left, right]) {
        this.word(factor);
        body.op(operator === 'multiplyHigh' ? I64.extendS : I64.extendU);
      }
      body.op(I64.mul).long(32).op(I64.shrU).op(I32.wrap);
    } else {
      this.division(operator, this.wordToLocal(left), this.wordToLocal(right));
    }
  }

  private trapping(adds: boolean, left: Word, right: Word): void {
    const { body } = this;
    const [a, b] = [this.wordToLocal(left), this.wordToLocal(right)];
    const amount = evaluate(right, this.site);
    const result = this.writers.temporaries.take();
    body
      .get(a)
      .get(b)
      .op(adds ? I32.add : I32.sub)
      .set(result);
    if (amount === undefined) {
      body.get(a).get(result).op(I32.xor);
      body
        .get(b)
        .get(adds ? result : a)
        .op(I32.xor);
      body.op(I32.and).constant(0).op(I32.ltS);
    } else {
      const change = adds ? amount : -amount;
      body
        .get(a)
        .constant((change >= 0 ? MAX_WORD : MIN_WORD) - change)
        .op(change >= 0 ? I32.gtS : I32.ltS);
    }
    this.bailOutIf();
    body.get(result);
  }

  /** An instruction divides only one pair of numbers, so its remainder can use its quotient. */
  private division(operator: BinaryOperator, a: number, b: number): void {
    const { body } = this;
    const signed = operator === 'divide' || operator === 'remainder';
    if (this.quotient === undefined) {
      if (signed) {
        // WebAssembly traps on the one quotient that overflows.
        body.get(a).constant(MIN_WORD).op(I32.eq);
        this.bailOutIf();
      }
      body
        .get(a)
        .get(b)
        .op(signed ? I32.divS : I32.divU);
      this.quotient = this.popToLocal(ValueType.i32);
    }
    if (operator === 'divide' || operator === 'divideUnsigned') body.get(this.quotient);
    else body.get(a).get(this.quotient).get(b).op(I32.mul).op(I32.sub);
  }

  private floatToWord(rounding: Rounding, operand: Real): void {
    const { body } = this;
    this.real(operand);
    if (operand.format === 'single') body.op(F64.fromOtherFormat);
    const value = this.popToLocal(ValueType.f64);
    if (rounding === 'current') {
      // Compiled arithmetic runs only while FCSR rounds to nearest.
      body.get(value).op(F64.trunc).get(value).op(F64.nearest);
      this.writers.registers.read(Slot.truncates);
      body.op(Op.select);
    } else body.get(value).op(ROUNDINGS[rounding]);
    body.tee(value).op(F64.abs).double(MAX_WORD).op(F64.le).op(I32.eqz);
    this.bailOutIf();
    body.get(value).op(I32.truncF64);
  }

  private compareFloats({ relation, left, right }: Extract<Word, { kind: 'compareFloats' }>): void {
    const { body } = this;
    const ops = FLOAT_OPS[left.format];
    const [a, b] = [this.realToLocal(left), this.realToLocal(right)];
    if (relation.signals || relation.unordered) {
      for (const operand of [a, b]) {
        body.get(operand).get(operand).op(ops.ne);
        this.bailOutIf();
      }
    }
    if (!relation.less && !relation.equal) body.constant(0);
    else
      body
        .get(a)
        .get(b)
        .op(relation.less ? (relation.equal ? ops.le : ops.lt) : ops.eq);
  }
}
