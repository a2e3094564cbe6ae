/** Puts a case's values into a machine, and compares what is there with them. */
import type { Message } from '../base/message';
import { alignUp, NUMBER_SIZES, type NumberType, signExtend } from '../base/numbers';
import { closestName } from '../base/suggestions';
import { UserError } from '../base/user-error';
import { readScalar, scalarAt } from '../inspection/data-values';
import { assign, writeBytes } from '../inspection/locations';
import { peekBytes } from '../inspection/value-text';
import type { Inspected } from '../inspection/variable';
import { findRegisterId, isFloatRegister } from '../isa/register-use';
import { Slot, STATE_WORDS } from '../machine/arena';
import type { CaseData, RegisterValue } from '../project/case-schema';
import { readNumber } from '../syntax/literals';
import { CASE_FAILURES } from './messages';

/** The case asks for something that the program does not have. */
export class CaseError extends UserError {}

/** Room between two blocks, so that one's overrun does not show as a wrong value in the next. */
const BLOCK_GAP = 16;

function elementsOf(data: Exclude<CaseData, string>): {
  type: NumberType;
  values: (number | string)[];
} {
  if (typeof data === 'number') return { type: 'word', values: [data] };
  if (Array.isArray(data)) return { type: 'word', values: data };
  if ('byte' in data) return { type: 'byte', values: data.byte };
  if ('half' in data) return { type: 'half', values: data.half };
  if ('float' in data) return { type: 'float', values: data.float };
  if ('double' in data) return { type: 'double', values: data.double };
  return { type: 'byte', values: new Array<number>(data.space).fill(0) };
}

function terminated(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

function sizeOf(data: CaseData): number {
  if (typeof data === 'string') return terminated(data).length;
  const { type, values } = elementsOf(data);
  return NUMBER_SIZES[type] * values.length;
}

export class CaseValues {
  private readonly blocks = new Map<string, number>();
  private atStart: Int32Array | undefined;

  constructor(
    private readonly inspected: Inspected,
    private readonly tolerance = 0,
  ) {}

  /** Takes room on the heap for each block, before any is filled, so that they can name each other. */
  allocate(blocks: Record<string, CaseData>): void {
    const { arena } = this.inspected.machine;
    for (const [name, data] of Object.entries(blocks)) {
      const address = alignUp(arena.get(Slot.heapBreak) >>> 0, 8);
      this.blocks.set(name, address);
      arena.set(Slot.heapBreak, alignUp(address + sizeOf(data) + BLOCK_GAP, 8));
    }
  }

  setRegister(name: string, given: RegisterValue): void {
    const { machine } = this.inspected;
    const location = {
      kind: 'register',
      id: this.idOf(name),
      isDouble: typeof given === 'object',
    } as const;
    if (location.id !== 0)
      assign(location, this.numberOf(given), machine.memory.bigEndian)(machine);
  }

  setMemory(place: string, data: CaseData): void {
    const { machine } = this.inspected;
    const address = this.numberOf(place) >>> 0;
    if (typeof data === 'string') return writeBytes(address, terminated(data))(machine);
    const { type, values } = elementsOf(data);
    for (const [index, value] of values.entries())
      assign(
        scalarAt(address + index * NUMBER_SIZES[type], type),
        this.numberOf(value),
        machine.memory.bigEndian,
      )(machine);
  }

  /** From now on, a register in a value means what it holds now. `"$a0"` is then the argument as it was given. */
  rememberRegisters(): void {
    this.atStart = this.inspected.machine.arena.words.slice(0, STATE_WORDS);
  }

  startingValue(id: number): number {
    return this.atStart?.[id] ?? this.inspected.machine.registerById(id);
  }

  registerMismatch(name: string, expected: RegisterValue): Message | undefined {
    const { machine } = this.inspected;
    const id = this.idOf(name);
    if (!isFloatRegister(id))
      return this.mismatch(name, 'word', expected, machine.registerById(id));
    const { singles, doubles } = machine.arena;
    return typeof expected === 'object'
      ? this.mismatch(name, 'double', expected, doubles[(id - Slot.fpr) >> 1] ?? 0)
      : this.mismatch(name, 'float', expected, singles[id - Slot.fpr] ?? 0);
  }

  memoryMismatch(place: string, data: CaseData): Message | undefined {
    const address = this.numberOf(place) >>> 0;
    if (typeof data === 'string') {
      const [actual = ''] = new TextDecoder()
        .decode(peekBytes(this.inspected, address, sizeOf(data) + 40))
        .split('\0');
      return actual === data ? undefined : CASE_FAILURES.text(place, data, actual);
    }
    const { type, values } = elementsOf(data);
    for (const [index, expected] of values.entries()) {
      const element = scalarAt(address + index * NUMBER_SIZES[type], type);
      const name = values.length > 1 ? `${place}[${index}]` : place;
      const actual = readScalar(this.inspected, element);
      const problem =
        actual === undefined
          ? CASE_FAILURES.noMemory(name, element.address)
          : this.mismatch(name, type, expected, actual);
      if (problem) return problem;
    }
    return undefined;
  }

  private mismatch(
    name: string,
    type: NumberType,
    given: RegisterValue,
    actual: number,
  ): Message | undefined {
    const value = this.numberOf(given);
    const isReal = type === 'float' || type === 'double';
    const round = type === 'float' ? Math.fround : Number;
    const expected = isReal ? value : signExtend(value, 8 * NUMBER_SIZES[type]);
    const isSame = isReal
      ? Math.abs(round(actual) - round(expected)) <= this.tolerance
      : actual === expected;
    return isSame
      ? undefined
      : CASE_FAILURES.value(
          name,
          expected,
          type === 'float' ? Number(actual.toPrecision(7)) : actual,
          type === 'word',
        );
  }

  private idOf(name: string): number {
    const id = findRegisterId(name);
    if (id === undefined) throw new CaseError(CASE_FAILURES.unknownRegister(name));
    return id;
  }

  /** Text is a sum of numbers, characters, registers, labels and blocks. */
  private numberOf(given: RegisterValue): number {
    if (typeof given !== 'string') return typeof given === 'number' ? given : given.double;
    const terms = Array.from(given.matchAll(/([+-]?)\s*('.'|[^\s+-]+)/g));
    return terms.reduce(
      (sum, [, sign, term = '']) => sum + (sign === '-' ? -1 : 1) * this.termValue(term),
      0,
    );
  }

  private termValue(term: string): number {
    const { machine } = this.inspected;
    if (/^'.'$/.test(term)) return term.charCodeAt(1);
    const id = term.startsWith('$') ? findRegisterId(term) : undefined;
    if (id !== undefined) return this.startingValue(id);
    const value =
      this.blocks.get(term) ??
      machine.program.symbols.findLabel(term)?.address ??
      readNumber(term, 'spim')?.value;
    if (value !== undefined) return value;
    const names = [
      ...this.blocks.keys(),
      ...machine.program.symbols.labels.map(({ name }) => name),
    ];
    throw new CaseError(CASE_FAILURES.unknownName(term, closestName(term, names)));
  }
}
