import { decode } from '../isa/encoding';
import type { Instruction } from '../isa/instruction';
import { PAGE_BITS, PAGE_MASK, PAGE_SIZE } from '../machine/arena';
import type { Access } from '../machine/fault';
import type { Machine } from '../machine/machine';
import type { PageWatcher } from '../machine/memory';
import type { Executor, Executors } from './executors';

export interface Decoded {
  word: number;
  instruction: Instruction | undefined;
  execute: Executor;
  hasBreakpoint: boolean;
}

type CodePage = (Decoded | undefined)[];

/** The words that have been fetched, decoded. A store to one of them makes it be decoded afresh. */
export class CodeCache implements PageWatcher {
  private readonly pages = new Map<number, CodePage>();
  private breakpoints: ReadonlySet<number> = new Set();
  /** The page that was last fetched from. */
  private recentStart = 0;
  private recent: CodePage = [];

  constructor(
    private readonly machine: Machine,
    private readonly executors: Executors,
  ) {
    if (!machine.space.map.separateCode) machine.memory.watchers.add(this);
  }

  /** Undefined if the address holds no instruction. */
  at(pc: number): Decoded | undefined {
    const known =
      (pc & ~(PAGE_SIZE - 4)) === this.recentStart ? this.recent[(pc & PAGE_MASK) >> 2] : undefined;
    return known ?? this.fetch(pc >>> 0);
  }

  setBreakpoints(addresses: ReadonlySet<number>): void {
    const changed = [...this.breakpoints, ...addresses];
    this.breakpoints = addresses;
    for (const address of changed) this.forget(address);
  }

  watches(page: number, access: Access): boolean {
    return access === 'store' && this.pages.has(page);
  }

  accessing(address: number): void {
    this.forget(address);
  }

  private forget(address: number): void {
    const page = this.pages.get(address >>> PAGE_BITS);
    if (page) page[(address & PAGE_MASK) >> 2] = undefined;
  }

  private fetch(address: number): Decoded | undefined {
    const { space, memory } = this.machine;
    if (address % 4 !== 0) return undefined;
    const page = this.pages.get(address >>> PAGE_BITS);
    const index = (address & PAGE_MASK) >> 2;
    if (!page?.[index] && !space.holdsInstruction(address)) return undefined;
    this.recent = page ?? this.addPage(address >>> PAGE_BITS);
    this.recentStart = address & ~PAGE_MASK;
    return (this.recent[index] ??= this.decode(memory.fetch(address), address));
  }

  private addPage(number: number): CodePage {
    const page: CodePage = new Array<undefined>(PAGE_SIZE / 4).fill(undefined);
    this.pages.set(number, page);
    this.machine.pages.closeForWriting(number);
    return page;
  }

  private decode(word: number, address: number): Decoded {
    const instruction = decode(word);
    const execute = this.executors.get(instruction);
    return { word, instruction, execute, hasBreakpoint: this.breakpoints.has(address) };
  }
}
