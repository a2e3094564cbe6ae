import { A0, SP } from '../isa/registers';
import {
  type Arena,
  CALL_STACK_PAGE,
  CALL_STACK_PAGES,
  PAGE_BITS,
  PAGE_SIZE,
  READ_TABLE,
  Scratch,
  Slot,
  StopRequest,
  WRITE_TABLE,
} from './arena';
import type { Pages } from './memory/pages';

/** The indexes of the words of a call's record. */
export const RecordWord = {
  returnAddress: 0,
  entry: 1,
  stackPointer: 2,
  arguments: 3,
  floatArguments: 7,
} as const;
export const RECORDED_ARGUMENTS = 4;

/** A record has 2 to the power of `bits` bytes, and holds the FPU registers in `floatSlots`. */
export interface RecordLayout {
  bits: number;
  floatSlots: readonly number[];
}

const [SMALL_RECORD_BITS, LARGE_RECORD_BITS] = [5, 6];

/** Set in the return address of a handler's record. Being odd, it matches no jump's target. */
export const HANDLER_MARK = 1;
/** How many records a return may skip, as one does after `jal` was used for a plain jump. */
const LONGEST_UNWIND = 256;

/** What was noted when a call began. */
export interface CallRecord {
  /** For a handler, this is the address of the instruction that it interrupted. */
  returnAddress: number;
  isHandler: boolean;
  entry: number;
  stackPointer: number;
  arguments: number[];
  /** The bits of each of the layout's `floatSlots`. */
  floatArguments: number[];
}

/** The calls in progress, as seen from the jumps themselves rather than from any convention. */
export class CallStack {
  layout: RecordLayout = { bits: SMALL_RECORD_BITS, floatSlots: [] };

  constructor(
    private readonly arena: Arena,
    private readonly pages: Pages,
  ) {}

  /** Call before the first call is recorded, since it may change the size of a record. */
  recordFloatArguments(floatSlots: readonly number[]): void {
    const fits = 4 * (RecordWord.floatArguments + floatSlots.length) <= 2 ** SMALL_RECORD_BITS;
    this.layout = { bits: fits ? SMALL_RECORD_BITS : LARGE_RECORD_BITS, floatSlots };
  }

  /** How many calls are in progress, including those whose records were dropped to make room. */
  get depth(): number {
    return this.kept + this.arena.get(Slot.droppedCalls);
  }

  /** How many of the innermost calls have records. */
  get kept(): number {
    return this.arena.get(Slot.callDepth);
  }

  /** The record of a call in progress. Level 0 is the innermost. */
  record(level: number): CallRecord {
    const words = this.locate(READ_TABLE, this.kept - 1 - level);
    const word = (index: number): number => this.arena.get(words + index);
    return {
      returnAddress: (word(RecordWord.returnAddress) & ~HANDLER_MARK) >>> 0,
      isHandler: (word(RecordWord.returnAddress) & HANDLER_MARK) !== 0,
      entry: word(RecordWord.entry) >>> 0,
      stackPointer: word(RecordWord.stackPointer) >>> 0,
      arguments: Array.from({ length: RECORDED_ARGUMENTS }, (_, at) =>
        word(RecordWord.arguments + at),
      ),
      floatArguments: this.layout.floatSlots.map((_, at) => word(RecordWord.floatArguments + at)),
    };
  }

  /** What `$sp` was at a call. It is much quicker than reading the whole record. */
  stackPointerAt(level: number): number {
    const words = this.locate(READ_TABLE, this.kept - 1 - level);
    return this.arena.get(words + RecordWord.stackPointer) >>> 0;
  }

  call(returnAddress: number, entry: number): void {
    if (this.kept === this.capacity) this.dropOlderHalf();
    const record = this.locate(WRITE_TABLE, this.kept);
    const { words } = this.arena;
    words[record + RecordWord.returnAddress] = returnAddress;
    words[record + RecordWord.entry] = entry;
    words[record + RecordWord.stackPointer] = words[SP] ?? 0;
    for (let index = 0; index < RECORDED_ARGUMENTS; index++) {
      words[record + RecordWord.arguments + index] = words[A0 + index] ?? 0;
    }
    const { floatSlots } = this.layout;
    for (let index = 0; index < floatSlots.length; index++) {
      words[record + RecordWord.floatArguments + index] = words[floatSlots[index] ?? 0] ?? 0;
    }
    words[Slot.callDepth] = this.kept + 1;
  }

  /** Notes a jump through a register, which may be a return. */
  jumpedTo(target: number, throughRa: boolean): void {
    const { kept } = this;
    // Older handlers return with a plain jump, to the instruction or to the one after it.
    const resumed = kept > 0 ? target - (this.returnAddressAt(kept - 1) - HANDLER_MARK) : -1;
    if (resumed === 0 || resumed === 4) return this.unwindTo(kept - 1);
    const lowest = Math.max(kept - (throughRa ? LONGEST_UNWIND : 1), 0);
    for (let index = kept - 1; index >= lowest; index--) {
      if (this.returnAddressAt(index) === target) return this.unwindTo(index);
    }
    const dropped = this.arena.get(Slot.droppedCalls);
    if (!throughRa || kept > 0 || dropped === 0) return;
    this.arena.set(Slot.droppedCalls, dropped - 1);
    this.unwindTo(0);
  }

  enterHandler(interrupted: number, handler: number): void {
    this.call(interrupted | HANDLER_MARK, handler);
  }

  /** Whether very many handlers in a row have been entered from one address, and none has returned. */
  keepsInterrupting(address: number): boolean {
    const lowest = this.kept - LONGEST_UNWIND;
    for (let index = this.kept - 1; index >= Math.max(lowest, 0); index--)
      if (this.returnAddressAt(index) !== (address | HANDLER_MARK)) return false;
    return lowest >= 0;
  }

  leaveHandler(): void {
    const lowest = Math.max(this.kept - LONGEST_UNWIND, 0);
    for (let index = this.kept - 1; index >= lowest; index--) {
      if (this.returnAddressAt(index) & HANDLER_MARK) return this.unwindTo(index);
    }
  }

  private get capacity(): number {
    return (CALL_STACK_PAGES * PAGE_SIZE) >> this.layout.bits;
  }

  private unwindTo(kept: number): void {
    this.arena.set(Slot.callDepth, kept);
    if (this.depth < this.arena.get(Scratch.callFloor))
      this.arena.requestStop(StopRequest.returned);
  }

  private returnAddressAt(index: number): number {
    return this.arena.get(this.locate(READ_TABLE, index) + RecordWord.returnAddress);
  }

  /** The index in the arena's words of a record. Record 0 is the outermost. */
  private locate(table: number, index: number): number {
    const offset = index << this.layout.bits;
    const page = CALL_STACK_PAGE + (offset >> PAGE_BITS);
    if (this.arena.get(table + page) === 0) {
      if (table === WRITE_TABLE) this.pages.offsetForWriting(page);
      this.pages.map(table, page);
    }
    return (offset + this.arena.get(table + page) + 1) >> 2;
  }

  /** A program that uses `jal` as a jump never returns, and must not fill the host's memory. */
  private dropOlderHalf(): void {
    const half = CALL_STACK_PAGES / 2;
    for (let page = CALL_STACK_PAGE; page < CALL_STACK_PAGE + half; page++) {
      this.pages.offsetForWriting(page);
      this.pages.contents(page).set(this.pages.contents(page + half));
    }
    const dropped = this.arena.get(Slot.droppedCalls) + this.capacity / 2;
    this.arena.set(Slot.droppedCalls, Math.min(dropped, 2 ** 30));
    this.arena.set(Slot.callDepth, this.capacity / 2);
  }
}
