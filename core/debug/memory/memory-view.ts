/** Describes memory in rows of 16 bytes, for clients that lay it out themselves. */
import { append } from '../../base/collections';
import { hex, hexDigits, NUMBER_SIZES } from '../../base/numbers';
import { overlaps } from '../../engine/watchpoints';
import type { Activation } from '../../inspection/backtrace';
import { readScalar, scalarAt } from '../../inspection/data-values';
import { peekBytes } from '../../inspection/value-text';
import type { Inspected } from '../../inspection/variable';
import { registerName } from '../../isa/register-use';
import { FP, generalRegisterName, SP } from '../../isa/registers';
import type { AddressRange } from '../../options/memory-maps';
import type { BreakpointTable } from '../breakpoints/breakpoint-table';
import type { CallStackView } from '../stack/call-stack-view';
import type { MemoryChanges } from './changes';
import {
  asCharacters,
  type MemoryCell,
  type MemoryQuery,
  type MemoryRow,
  ROW_COUNT,
  ROW_SIZE,
} from './memory-rows';

const MOST_ROWS = 512;
/** Frames further out than this are not marked. */
const MOST_FRAMES = 2000;

export class MemoryView {
  constructor(
    private readonly inspected: Inspected,
    private readonly stack: CallStackView,
    private readonly breakpoints: BreakpointTable,
    private readonly changes: MemoryChanges,
  ) {}

  /** The start of each part of memory that the view has a shortcut to. */
  get shortcuts(): Record<string, number> {
    const { machine } = this.inspected;
    const { map, heapStart } = machine.space;
    return {
      data: map.sections.data,
      heap: heapStart,
      stack: machine.register(SP) >>> 0,
      text: map.sections.text,
      kernel: map.sections.ktext,
    };
  }

  rows(query: MemoryQuery): MemoryRow[] {
    const count = Math.min(query.count, MOST_ROWS, ROW_COUNT - query.firstRow);
    const range = { start: query.firstRow * ROW_SIZE, end: (query.firstRow + count) * ROW_SIZE };
    const frames = this.framesIn(range);
    const size = NUMBER_SIZES[query.type];
    const notes = this.notesIn(range, frames, size);
    const { watchpoints } = this.breakpoints;
    return Array.from({ length: count }, (_, row) => {
      const start = range.start + row * ROW_SIZE;
      const cells = Array.from({ length: ROW_SIZE / size }, (_, index): MemoryCell => {
        const address = start + index * size;
        const here = notes.get(address) ?? [];
        return {
          text: this.cellText(address, query),
          notes: here.map(({ text }) => text),
          isPointedAt: here.some(({ kind }) => kind === 'pointer'),
          isLabelled: here.some(({ kind }) => kind === 'label'),
          isChanged: this.changes.includes(address, size),
          isWatched: watchpoints.some((watchpoint) => overlaps(watchpoint, address, size)),
        };
      });
      return {
        cells,
        text: asCharacters(peekBytes(this.inspected, start, ROW_SIZE)),
        frame: frames.find(({ stack }) => stack.start < start + ROW_SIZE && stack.end > start)
          ?.depth,
      };
    });
  }

  private cellText(address: number, { type, isDecimal }: MemoryQuery): string | undefined {
    const value = readScalar(this.inspected, scalarAt(address, type));
    if (value === undefined) return undefined;
    const digits = 2 * NUMBER_SIZES[type];
    return isDecimal || type === 'float' || type === 'double'
      ? String(value)
      : hexDigits(value).slice(-digits);
  }

  private framesIn({ start, end }: AddressRange): Activation[] {
    const found = new Set<Activation>();
    let seen = 0;
    for (const { activation } of this.stack.frames()) {
      if (activation.stack.start >= end || seen++ > MOST_FRAMES) break;
      if (activation.stack.end > Math.max(start, activation.stack.start)) found.add(activation);
    }
    return [...found];
  }

  private notesIn(
    { start, end }: AddressRange,
    frames: readonly Activation[],
    size: number,
  ): Map<number, Note[]> {
    const { machine } = this.inspected;
    const notes = new Map<number, Note[]>();
    const add = (address: number, kind: Note['kind'], text: string): void => {
      if (address >= start && address < end)
        append(notes, address - (address % size), { kind, text });
    };
    for (const register of [SP, FP].filter((each) => machine.register(each) !== 0))
      add(machine.register(register) >>> 0, 'pointer', `${generalRegisterName(register)} →`);
    for (const { address, name } of machine.program.symbols.labels)
      add(address, 'label', `${name}:`);
    for (const frame of frames) {
      add(
        frame.stack.start,
        'label',
        `[${this.inspected.machine.program.symbols.nameOf(frame.entry) ?? hex(frame.entry)}]`,
      );
      for (const [address, { id }] of this.stack.contents.saves(frame))
        add(address, 'slot', registerName(id));
    }
    return notes;
  }
}

interface Note {
  kind: 'pointer' | 'label' | 'slot';
  text: string;
}
