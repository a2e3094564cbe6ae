/** Just enough of the WebAssembly binary format to write a module of one function. */

export const ValueType = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c } as const;
export type ValueType = (typeof ValueType)[keyof typeof ValueType];

export const Op = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  returnCallIndirect: 0x13,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
} as const;

export const I32 = {
  load: 0x28,
  load8: 0x2d,
  load16: 0x2f,
  store: 0x36,
  store8: 0x3a,
  store16: 0x3b,
  const: 0x41,
  eqz: 0x45,
  eq: 0x46,
  ne: 0x47,
  ltS: 0x48,
  ltU: 0x49,
  gtS: 0x4a,
  leS: 0x4c,
  geS: 0x4e,
  geU: 0x4f,
  clz: 0x67,
  add: 0x6a,
  sub: 0x6b,
  mul: 0x6c,
  divS: 0x6d,
  divU: 0x6e,
  and: 0x71,
  or: 0x72,
  xor: 0x73,
  shl: 0x74,
  shrS: 0x75,
  shrU: 0x76,
  rotr: 0x78,
  wrap: 0xa7,
  truncF64: 0xaa,
  reinterpret: 0xbc,
  extend8: 0xc0,
  extend16: 0xc1,
} as const;

export const I64 = {
  load: 0x29,
  store: 0x37,
  const: 0x42,
  mul: 0x7e,
  or: 0x84,
  shl: 0x86,
  shrU: 0x88,
  rotl: 0x89,
  extendS: 0xac,
  extendU: 0xad,
  reinterpret: 0xbd,
} as const;

export const F32 = {
  eq: 0x5b,
  ne: 0x5c,
  lt: 0x5d,
  le: 0x5f,
  abs: 0x8b,
  neg: 0x8c,
  sqrt: 0x91,
  add: 0x92,
  subtract: 0x93,
  multiply: 0x94,
  divide: 0x95,
  fromWord: 0xb2,
  fromOtherFormat: 0xb6,
  reinterpret: 0xbe,
} as const;

export const F64 = {
  load: 0x2b,
  store: 0x39,
  const: 0x44,
  eq: 0x61,
  ne: 0x62,
  lt: 0x63,
  le: 0x65,
  abs: 0x99,
  neg: 0x9a,
  ceil: 0x9b,
  floor: 0x9c,
  trunc: 0x9d,
  nearest: 0x9e,
  sqrt: 0x9f,
  add: 0xa0,
  subtract: 0xa1,
  multiply: 0xa2,
  divide: 0xa3,
  fromWord: 0xb7,
  fromOtherFormat: 0xbb,
  reinterpret: 0xbf,
} as const;

const NO_RESULT = 0x40;
const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 } as const;

/** A growing list of bytes. An array of numbers would take eight times the memory. */
class Bytes {
  length = 0;
  private buffer = new Uint8Array(64);

  get contents(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  all(values: ArrayLike<number>): this {
    this.reserve(values.length);
    this.buffer.set(values, this.length);
    this.length += values.length;
    return this;
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest);
  }

  signed(value: number): this {
    let rest = value;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest & 0x7f);
  }

  sized(values: ArrayLike<number>): this {
    return this.unsigned(values.length).all(values);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** An open block, loop or if: its depth from the outermost. */
export type Label = number;

/** The body of a function from two i32 parameters to an i32. */
export class FunctionBody {
  private readonly code = new Bytes();
  private readonly localTypes: ValueType[] = [];
  private depth = 0;

  static readonly PARAMETERS = 2;

  declare(type: ValueType): number {
    return FunctionBody.PARAMETERS + this.localTypes.push(type) - 1;
  }

  op(opcode: number): this {
    this.code.byte(opcode);
    return this;
  }

  constant(value: number): this {
    this.code.byte(I32.const).signed(value | 0);
    return this;
  }

  /** A small 64-bit constant. */
  long(value: number): this {
    this.code.byte(I64.const).signed(value);
    return this;
  }

  double(value: number): this {
    this.code.byte(F64.const).all(new Uint8Array(Float64Array.of(value).buffer));
    return this;
  }

  get(local: number): this {
    return this.withIndex(Op.localGet, local);
  }

  set(local: number): this {
    return this.withIndex(Op.localSet, local);
  }

  tee(local: number): this {
    return this.withIndex(Op.localTee, local);
  }

  /** A load or store at `offset` bytes past the address on the stack. */
  access(opcode: number, offset: number): this {
    this.code.byte(opcode).byte(0).unsigned(offset);
    return this;
  }

  open(opcode: typeof Op.block | typeof Op.loop | typeof Op.if, result?: ValueType): Label {
    this.code.byte(opcode).byte(result ?? NO_RESULT);
    return this.depth++;
  }

  close(): this {
    this.depth--;
    return this.op(Op.end);
  }

  branch(label: Label): this {
    return this.withIndex(Op.br, this.depth - 1 - label);
  }

  branchIf(label: Label): this {
    return this.withIndex(Op.brIf, this.depth - 1 - label);
  }

  branchTable(labels: readonly Label[], otherwise: Label): this {
    this.withIndex(Op.brTable, labels.length);
    for (const label of [...labels, otherwise]) this.code.unsigned(this.depth - 1 - label);
    return this;
  }

  /** Calls a function of the same type as this one, by its index in the table, and does not return. */
  tailCallIndirect(): this {
    this.code.all([Op.returnCallIndirect, 0, 0]);
    return this;
  }

  /** Emits `main`, and then puts before it a prologue that depends on what it turned out to use. */
  withPrologue(main: () => void, prologue: () => void): void {
    const start = this.code.length;
    main();
    const rest = this.code.contents.slice(start);
    this.code.length = start;
    prologue();
    this.code.all(rest);
  }

  /** A module that imports the memory `e.m` and the table `e.t`, and exports this function as `f`. */
  toModule(): Uint8Array<ArrayBuffer> {
    const body = new Bytes().unsigned(this.localTypes.length);
    for (const type of this.localTypes) body.byte(1).byte(type);
    body.all(this.code.contents).byte(Op.end);

    const name = (letter: string): number[] => [1, letter.charCodeAt(0)];
    const signature = [
      0x60,
      FunctionBody.PARAMETERS,
      ValueType.i32,
      ValueType.i32,
      1,
      ValueType.i32,
    ];
    const memory = [...name('e'), ...name('m'), 0x02, 0x00, 0];
    const table = [...name('e'), ...name('t'), 0x01, 0x70, 0x00, 0];
    return new Bytes()
      .all(MAGIC_AND_VERSION)
      .byte(Section.types)
      .sized([1, ...signature])
      .byte(Section.imports)
      .sized([2, ...memory, ...table])
      .byte(Section.functions)
      .sized([1, 0])
      .byte(Section.exports)
      .sized([1, ...name('f'), 0x00, 0])
      .byte(Section.code)
      .sized(new Bytes().byte(1).sized(body.contents).contents).contents;
  }

  private withIndex(opcode: number, index: number): this {
    this.code.byte(opcode).unsigned(index);
    return this;
  }
}
