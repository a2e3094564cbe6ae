/** Holds the log of a CPU's simulation against the writes that the program should make. */
import type { Message } from '../base/message';
import { hexDigits } from '../base/numbers';
import type { Machine } from '../machine/machine';
import { courseTarget } from './formats';
import { COMPARISON, type Logged } from './messages';
import { Tracer, type Write } from './tracer';

/** Verilog prints x or z for a digit that is unknown. */
const ENTRY =
  /@\s*([\dA-Fxz]{1,8})\s*:\s*(?:\$\s*([\dxz]+)|\*\s*([\dA-Fxz]{1,8}))\s*<=\s*([\dA-Fxz]{1,8})/i;

/** A store happens in MEM, so it may be logged before this many earlier write-backs. */
const MOST_OVERTAKEN = 2;

function digits(text: string): string {
  return text.toLowerCase().padStart(8, '0');
}

function* entriesOf(
  log: string,
  isDevice: (address: number) => boolean,
): Generator<Logged, undefined> {
  let line = 0;
  for (const [text] of log.matchAll(/.*(?:\r\n|[\r\n]|$)/g)) {
    line++;
    const [, pc, register, address = '', value = ''] = ENTRY.exec(text) ?? [];
    if (pc === undefined || Number(register) === 0 || isDevice(parseInt(address, 16))) continue;
    const target =
      register === undefined ? `*${digits(address)}` : `$${register.replace(/^0/, '').padStart(2)}`;
    yield { line, pc: digits(pc), target, value: digits(value) };
  }
}

export interface Verdict {
  isSame: boolean;
  message: Message;
  /** The instruction to look at, and how many ran before it. */
  at?: { pc: number; count: number };
}

export class Comparison {
  readonly tracer: Tracer;
  private divergence: Verdict | undefined;
  private matched = 0;
  private readonly entries: Generator<Logged, undefined>;
  private readonly ahead: (Logged & { overtook: number })[] = [];
  private lastMatch: Write | undefined;

  constructor(machine: Machine, log: string) {
    const isDevice = (address: number): boolean =>
      !Number.isNaN(address) && machine.bus.portAt(machine.mmu.peek(address)) !== undefined;
    this.entries = entriesOf(log, isDevice);
    this.tracer = new Tracer(machine, (write) => this.check(write), true);
  }

  /** Whether there is nothing more to compare, though the program could run on. */
  get isOver(): boolean {
    return this.divergence !== undefined || this.tracer.isStuck;
  }

  /** For when it is over, or the program has ended. */
  get verdict(): Verdict {
    const extra = this.peek(0);
    if (this.divergence) return this.divergence;
    if (!extra) return { isSame: true, message: COMPARISON.same(this.matched) };
    return { isSame: false, message: COMPARISON.extra(extra, this.matched), at: this.lastMatch };
  }

  private peek(index: number): (Logged & { overtook: number }) | undefined {
    while (this.ahead.length <= index) {
      const { value } = this.entries.next();
      if (!value) break;
      this.ahead.push({ ...value, overtook: 0 });
    }
    return this.ahead[index];
  }

  /** Where in the log a write should be: next, or for a register past stores that came early. */
  private positionOf({ kind }: Write, pc: string): number {
    for (let index = 0; kind === 'register' && index <= MOST_OVERTAKEN; index++) {
      const entry = this.peek(index);
      if (entry?.pc === pc) return index;
      if (!entry?.target.startsWith('*') || entry.overtook >= MOST_OVERTAKEN) break;
    }
    return 0;
  }

  private check(write: Write): boolean {
    const target = courseTarget(write);
    if (!target || this.divergence) return false;
    const expected = { pc: hexDigits(write.pc), target, value: hexDigits(write.value) };
    const index = this.positionOf(write, expected.pc);
    const logged = this.peek(index);
    if (logged?.pc !== expected.pc || logged.target !== target || logged.value !== expected.value) {
      const message = COMPARISON.different(expected, logged, this.matched);
      this.divergence = { isSame: false, message, at: write };
      return true;
    }
    for (const store of this.ahead.slice(0, index)) store.overtook++;
    this.ahead.splice(index, 1);
    this.matched++;
    this.lastMatch = write;
    return false;
  }
}
