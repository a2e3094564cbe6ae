/** The stack as a textbook draws it: a word to a row, and each call's frame below its caller's. */
import { lastIndexAtMost } from '../../../base/collections';
import { msg, plural, type Text } from '../../../base/message';
import { hexDigits, MEGABYTE } from '../../../base/numbers';
import { type Activation, functionName } from '../../../inspection/backtrace';
import { readScalar, scalarAt } from '../../../inspection/data-values';
import { pointeeName } from '../../../inspection/value-text';
import { callLengthOf } from '../../../isa/evaluation';
import { registerName } from '../../../isa/register-use';
import { FP, generalRegisterName, RA, SP } from '../../../isa/registers';
import type { Machine } from '../../../machine/machine';
import type { CallStackView } from '../../stack/call-stack-view';
import type { Save } from '../../stack/frame-contents';
import { ADDRESS_WIDTH, spanOf, type Table, textCell } from './table';
import type { TableCell, TableRow } from './table-protocol';
import type { ValueCells } from './value-cells';

/** Some programs store below `$sp`, and what a call has left there explains some bugs. */
const SPARE_WORDS = 4;
/** When `$sp` is moved to another stack, nothing says where that one begins. */
const WORDS_OF_UNKNOWN_FRAME = 16;
const POINTER_WIDTH = '$sp→'.length;
const OFFSET_WIDTH = '1020($sp)'.length;
/** Room for the word before a frame's depth, in any language. */
const DEPTH_WIDTH = 8;
const WIDTH_FOR_OFFSETS = 56;

/**
 * The groups of rows, each a heading and then its words from the highest down. The first has the
 * word that `$sp` began at, the last has the spare words, and those between are the frames.
 */
interface Groups {
  /** The lowest address of each group, and its first row. `rows` ends with the count of all rows. */
  starts: number[];
  rows: number[];
}

function wordsBetween({ options }: Machine, start: number, end: number): number {
  const size = (end - start) | 0;
  if (Math.abs(size) > options.maxStack * MEGABYTE) return WORDS_OF_UNKNOWN_FRAME;
  // A function may pop more than it pushed.
  return Math.max(size, 0) >> 2;
}

/** It reads one number for each call, and so stays quick in a deep recursion. */
function groupsOf(machine: Machine): Groups {
  const { calls } = machine;
  const starts = [(machine.initialStackPointer & ~3) >>> 0];
  const rows = [0, 2];
  const add = (start: number): void => {
    rows.push((rows.at(-1) ?? 0) + 1 + wordsBetween(machine, start, starts.at(-1) ?? 0));
    starts.push(start);
  };
  for (let level = calls.kept - 1; level >= 0; level--)
    add((calls.stackPointerAt(level) & ~3) >>> 0);
  add((machine.register(SP) & ~3) >>> 0);
  add(((machine.register(SP) & ~3) - 4 * SPARE_WORDS) >>> 0);
  return { starts, rows };
}

export class StackTable implements Table {
  readonly columns: TableCell[];
  readonly rowCount: number;
  private readonly machine: Machine;
  private readonly groups: Groups;
  private readonly saves = new Map<number, Map<number, Save>>();
  private readonly widths: { offset: number[]; value: number; holds: number };

  constructor(
    private readonly values: ValueCells,
    private readonly stack: CallStackView,
    private readonly width: number,
  ) {
    this.machine = values.inspected.machine;
    this.groups = groupsOf(this.machine);
    this.rowCount = this.groups.rows.at(-1) ?? 0;
    const offset = width >= WIDTH_FOR_OFFSETS ? [OFFSET_WIDTH] : [];
    const value = values.widthFor('word');
    const holds = Math.max(width - spanOf(POINTER_WIDTH, ADDRESS_WIDTH, ...offset, value), 5);
    this.widths = { offset, value, holds };
    this.columns = [
      textCell('value', msg('Address'), spanOf(POINTER_WIDTH) + ADDRESS_WIDTH),
      ...offset.map((each) => textCell('value', msg('Offset'), each)),
      textCell('value', msg('Value'), value),
      textCell('note', msg('Holds'), holds),
    ];
  }

  row(index: number): TableRow {
    const { starts, rows } = this.groups;
    const group = this.groupAt(index);
    if (index === rows[group]) return { kind: 'heading', cells: this.headingOf(group) };
    const offset = 4 * ((rows[group + 1] ?? 0) - 1 - index);
    const kind = this.isFrame(group) ? 'member' : 'spare';
    return { kind, cells: this.wordCells(group, ((starts[group] ?? 0) + offset) >>> 0) };
  }

  groupStart(index: number): number {
    return this.groups.rows[this.groupAt(index)] ?? 0;
  }

  rowOf(address: number): number | undefined {
    const { starts, rows } = this.groups;
    // Frames overlap after a function has popped its caller's words, and then the innermost counts.
    for (let group = starts.length - 1; group >= 0; group--) {
      const row = (rows[group + 1] ?? 0) - 1 - ((address - (starts[group] ?? 0)) >>> 2);
      if (row > (rows[group] ?? 0)) return row;
    }
    return undefined;
  }

  private groupAt(row: number): number {
    return lastIndexAtMost(this.groups.rows, row, (first) => first);
  }

  private isFrame(group: number): boolean {
    return group > 0 && group < this.groups.starts.length - 1;
  }

  /** Group 1 is the outermost frame. Undefined for a group that is no frame, or is that of many calls. */
  private callOf(group: number): Activation | undefined {
    const { calls, program, pc } = this.machine;
    if (!this.isFrame(group) || (group === 1 && calls.depth > calls.kept)) return undefined;
    const level = calls.kept + 1 - group;
    const call = group > 1 ? calls.record(level) : undefined;
    const inner = level > 0 ? calls.record(level - 1) : undefined;
    const callLength = inner?.isHandler ? 0 : callLengthOf(program.options);
    const entry = call?.entry ?? program.entry;
    const [end = 0, start = 0] = this.groups.starts.slice(group - 1, group + 1);
    return {
      name: functionName(this.machine, entry, call?.isHandler),
      depth: calls.depth - level,
      entry,
      address: inner ? inner.returnAddress - callLength : pc,
      stack: { start, end },
      arguments: call && !call.isHandler ? call.arguments : [],
      floatArguments: call?.floatArguments ?? [],
    };
  }

  private headingOf(group: number): TableCell[] {
    const { depth = 0 } = this.callOf(group) ?? {};
    if (depth === 0) return [textCell('name', this.titleOf(group), this.width)];
    const width = DEPTH_WIDTH + String(depth).length;
    return [
      textCell('name', this.titleOf(group), Math.max(this.width - spanOf(width), 0)),
      textCell('note', msg('depth {depth}', { depth }), width),
    ];
  }

  private titleOf(group: number): Text {
    if (group === 0) return msg('Where $sp started');
    if (!this.isFrame(group)) return msg('Free, below $sp');
    const { calls, program } = this.machine;
    const activation = this.callOf(group);
    const count = calls.depth - calls.kept;
    if (!activation) return plural('1 earlier call', '{count:number} earlier calls', { count });
    const { name, address } = activation;
    if (group === 1 && calls.kept > 0 && !program.sourceMap.statementAt(address))
      return msg('Start-up code');
    return this.stack.arguments.titleOf({ activation, name, address, span: undefined });
  }

  private savesOf(group: number): Map<number, Save> | undefined {
    if (!this.saves.has(group)) {
      const call = this.callOf(group);
      if (call) this.saves.set(group, this.stack.contents.saves(call));
    }
    return this.saves.get(group);
  }

  /** A function may store in its caller's frame, as compiled code does with its arguments, or below `$sp`. */
  private saveAt(group: number, address: number): Save | undefined {
    const owners = this.isFrame(group + 1) ? [group + 1, group] : [group, group - 1];
    return owners.map((owner) => this.savesOf(owner)?.get(address)).find((save) => save);
  }

  private wordCells(group: number, address: number): TableCell[] {
    const { machine, values, widths } = this;
    const location = scalarAt(address, 'word');
    const [pointer, second] = [SP, FP]
      .filter((register) => register === SP || machine.register(register) !== 0)
      .filter((register) => (machine.register(register) & ~3) >>> 0 === address)
      .map(generalRegisterName);
    const save = this.saveAt(group, address);
    const saved = save && registerName(save.id);
    const isReturnAddress = save?.id === RA;
    const value = readScalar(values.inspected, location) ?? 0;
    const isAddress = isReturnAddress || pointeeName(values.inspected, value) !== undefined;
    const target = isAddress && machine.program.symbols.nameOf(value >>> 0);
    const holds = [second && `←${second}`, saved, target && `<${target}>`];
    // Each frame's offsets are from its own `$sp`, as its function's code has them.
    const base = this.groups.starts[Math.min(group, this.groups.starts.length - 2)] ?? 0;
    const offset = `${(address - base) | 0}($sp)`;
    return [
      textCell('pointer', pointer ? `${pointer}→` : '', POINTER_WIDTH),
      textCell('address', hexDigits(address), ADDRESS_WIDTH),
      ...widths.offset.map((width) => textCell('note', offset.padStart(width), width)),
      (isReturnAddress ? values.inHex : values).cell(location, widths.value, saved),
      textCell('name', holds.filter(Boolean).join(' '), widths.holds),
    ];
  }
}
