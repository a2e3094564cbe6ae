/**
 * The back end that turns a meaning into the body of a JavaScript function of `word` and `pc`,
 * which returns the next PC. The text comes from the instruction tables alone, never from a program.
 */
import { settingValue } from '../isa/evaluation';
import type { Effect, FloatOperator, Jump, Real, RegisterRef, Width, Word } from '../isa/semantics';
import { doesFloatArithmetic } from '../isa/traversal';
import { Scratch, Slot } from '../machine/arena';
import type { Memory } from '../machine/memory/memory';
import { type ExecutorSettings, onlySetsPc } from './runtime';

const FLOAT_SIGNS: Record<FloatOperator, string> = {
  add: '+',
  subtract: '-',
  multiply: '*',
  divide: '/',
};

/** The names are written in full, so that TypeScript checks that the generated calls exist. */
const ACCESSORS: Record<Width, { load: keyof Memory; store: keyof Memory }> = {
  byte: { load: 'loadByte', store: 'storeByte' },
  half: { load: 'loadHalf', store: 'storeHalf' },
  word: { load: 'loadWord', store: 'storeWord' },
  containingWord: { load: 'loadContainingWord', store: 'storeContainingWord' },
};

const SIGN_CHANGES = { keep: '', clear: ' & 0x7fffffff', flip: ' ^ 0x80000000' };

class FunctionWriter {
  /** Statements that only read, and may fail. They all come before any that write. */
  private readonly reads: string[] = [];
  private readonly writes: string[] = [];
  private result = '(pc + 4) | 0';
  private temporaries = 0;

  constructor(private readonly settings: ExecutorSettings) {}

  body(meaning: readonly Effect[]): string {
    for (const effect of meaning) this.effect(effect);
    const declared = Array.from({ length: this.temporaries }, (_, index) => `let t${index} = 0;`);
    return [
      ...declared,
      ...(doesFloatArithmetic(meaning) ? ['fpu.begin();'] : []),
      ...this.reads,
      ...this.writes,
      `return ${this.result};`,
    ].join('\n');
  }

  /** Emits code that evaluates an expression into a temporary, and returns the temporary's name. */
  private temporary(code: string): string {
    const name = `t${this.temporaries++}`;
    this.reads.push(`${name} = ${code};`);
    return name;
  }

  private effect(effect: Effect): void {
    const condition = effect.when && this.temporary(this.word(effect.when));
    if (effect.kind === 'jump') return this.jump(effect, condition);
    if (!condition) {
      this.writes.push(this.write(effect));
      return;
    }
    this.reads.push(`if (${condition} !== 0) {`);
    this.writes.push(`if (${condition} !== 0) { ${this.write(effect)} }`);
    this.reads.push('}');
  }

  private jump(jump: Jump, condition = '1'): void {
    const target = this.temporary(this.word(jump.target));
    const register = jump.target.kind === 'gpr' ? this.word(jump.target.index) : '-1';
    const skipsSlot = this.settings.delaySlots && jump.likely;
    if (onlySetsPc(jump, this.settings)) {
      this.writes.push(`arena.words[${Scratch.lastJump}] = pc;`);
      this.result = `${condition} !== 0 ? ${target} : (pc + 4) | 0`;
      return;
    }
    this.reads.push('transfers.checkNotInDelaySlot();');
    this.result =
      `${condition} !== 0 ? transfers.take(pc, ${target}, ${jump.links}, ${register}) ` +
      `: transfers.fallThrough(pc, ${skipsSlot})`;
  }

  private write(effect: Exclude<Effect, Jump>): string {
    const evaluated = (value: Word): string => this.temporary(this.word(value));
    const pair = (index: Word): string => `${Slot.fpr} + ${this.word(index)}`;
    switch (effect.kind) {
      case 'set':
        return this.assignment(effect.destination, evaluated(effect.value));
      case 'setFloat': {
        const setter = effect.value.format === 'single' ? 'setSingle' : 'setDouble';
        const value = this.real(effect.value);
        return `fpu.${setter}(${this.word(effect.index)}, ${value}, ${effect.negated});`;
      }
      case 'copyDouble': {
        const low = this.temporary(`arena.words[${pair(effect.from)}]`);
        const high = this.temporary(
          `arena.words[${pair(effect.from)} + 1]${SIGN_CHANGES[effect.sign]}`,
        );
        const to = pair(effect.index);
        return `arena.words[${to}] = ${low}; arena.words[${to} + 1] = ${high};`;
      }
      case 'loadDouble':
      case 'storeDouble':
        return `memory.${effect.kind}(${evaluated(effect.address)}, ${pair(effect.index)});`;
      case 'store': {
        const operands = [effect.address, effect.value, ...(effect.mask ? [effect.mask] : [])];
        return `memory.${ACCESSORS[effect.width].store}(${operands.map(evaluated).join(', ')});`;
      }
      case 'raise':
        return `traps.raise('${effect.exception}');`;
      case 'act':
        this.result = `act('${effect.action}', pc)`;
        return '';
    }
  }

  private slot(ref: Exclude<RegisterRef, { kind: 'control' }>): string {
    if (ref.kind === 'special') return String(Slot[ref.name]);
    return `${Slot[ref.kind]} + ${this.word(ref.index)}`;
  }

  private assignment(ref: RegisterRef, value: string): string {
    if (ref.kind === 'control') {
      return `control.write('${ref.unit}', ${this.word(ref.index)}, ${value});`;
    }
    // Putting the zero back is cheaper than testing for a write to `$zero`.
    const restore = ref.kind === 'gpr' ? ' arena.words[0] = 0;' : '';
    return `arena.words[${this.slot(ref)}] = ${value};${restore}`;
  }

  private word(expression: Word): string {
    switch (expression.kind) {
      case 'constant':
        return `(${expression.value})`;
      case 'field': {
        const { shift, bits, signed } = expression;
        return `(word << ${32 - shift - bits} ${signed ? '>>' : '>>>'} ${32 - bits})`;
      }
      case 'pc':
        return 'pc';
      case 'setting':
        return String(settingValue(expression.name, this.settings));
      case 'control':
        return `control.read('${expression.unit}', ${this.word(expression.index)})`;
      case 'unary':
        return `unary.${expression.operator}(${this.word(expression.operand)})`;
      case 'binary': {
        const { operator, left, right } = expression;
        const owner = operator.endsWith('Trapping') ? 'traps' : 'binary';
        return `${owner}.${operator}(${this.word(left)}, ${this.word(right)})`;
      }
      case 'select': {
        const { condition, whenTrue, whenFalse } = expression;
        return `(${this.word(condition)} !== 0 ? ${this.word(whenTrue)} : ${this.word(whenFalse)})`;
      }
      case 'load':
        return `memory.${ACCESSORS[expression.width].load}(${this.word(expression.address)})`;
      case 'floatToWord':
        return `fpu.toWord('${expression.rounding}', ${this.real(expression.operand)})`;
      case 'compareFloats': {
        const { less, equal, unordered, signals } = expression.relation;
        const [a, b] = [this.real(expression.left), this.real(expression.right)];
        return (
          `(${a} < ${b} ? ${Number(less)} : ${a} === ${b} ? ${Number(equal)} : ${a} > ${b} ? 0 ` +
          `: fpu.unordered(${Number(unordered)}, ${signals}))`
        );
      }
      default:
        return `arena.words[${this.slot(expression)}]`;
    }
  }

  /** Returns a name or a literal, which is safe to use twice. */
  private real(expression: Real): string {
    const single = expression.format === 'single';
    const rounded = (operation: string, computed: string, a: string, b = '0'): string =>
      this.temporary(`fpu.round('${operation}', ${single}, ${computed}, ${a}, ${b})`);
    switch (expression.kind) {
      case 'floatConstant':
        return String(expression.value);
      case 'floatRegister': {
        const index = this.word(expression.index);
        return this.temporary(single ? `arena.singles[${index}]` : `arena.doubles[${index} >> 1]`);
      }
      case 'floatArithmetic': {
        const [a, b] = [this.real(expression.left), this.real(expression.right)];
        return rounded(expression.operator, `${a} ${FLOAT_SIGNS[expression.operator]} ${b}`, a, b);
      }
      case 'squareRoot': {
        const operand = this.real(expression.operand);
        return rounded('squareRoot', `Math.sqrt(${operand})`, operand);
      }
      case 'convertFloat': {
        const operand = this.real(expression.operand);
        return rounded('convert', operand, operand);
      }
      case 'wordToFloat': {
        const operand = this.temporary(this.word(expression.operand));
        return rounded('convert', operand, operand);
      }
    }
  }
}

export function functionBody(meaning: readonly Effect[], settings: ExecutorSettings): string {
  return new FunctionWriter(settings).body(meaning);
}
