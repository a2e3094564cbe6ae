import { decode } from '../isa/encoding';
import type { Instruction } from '../isa/instruction';
import { PAGE_BITS, PAGE_MASK, PAGE_SIZE } from '../machine/arena';
import type { Access } from '../machine/fault';
import type { Machine } from '../machine/machine';
import type { PageWatcher } from '../machine/memory';
import type { Plan } from '../observers/plans';
import type { Entry } from './compiler/compiler';
import type { Executor, Executors } from './executors';

/**
 * How much each way of coming to an instruction counts towards making it an entry of compiled code,
 * which takes `fromElsewhere`. Bailing out is mostly a passing thing, such as a page's first write.
 */
export const Arrival = { none: 0, afterBailing: 1, fromElsewhere: 4096 } as const;

/** A word that has been fetched, with what the engine has learnt about it. */
export interface Decoded extends Executor {
  word: number;
  instruction: Instruction | undefined;
  /** Whether a breakpoint or a watched register needs a look each time that it runs. */
  isTrapped: boolean;
  /** How often it has been interpreted. */
  heat: number;
  /** The sum of its `Arrival`s. */
  arrivals: number;
  /** Where it has gone, if it jumps through a register. */
  targets: Set<number> | undefined;
  entry: Entry | undefined;
  /** Whether the compiler has already found that it cannot help. */
  isLeftOut: boolean;
  /** What the run-time checks have worked out about it. */
  plan: Plan | undefined;
}

type CodePage = (Decoded | undefined)[];

/** The words that have been fetched, decoded. A store to one of them makes it be decoded afresh. */
export class CodeCache implements PageWatcher {
  /** Hears of an instruction that was overwritten, or whose trap came or went. */
  onChange: ((address: number, decoded: Decoded) => void) | undefined = undefined;
  /** The page that was last fetched from. */
  recent: CodePage = [];
  private readonly pages = new Map<number, CodePage>();
  private recentStart = 0;

  constructor(
    private readonly machine: Machine,
    private readonly executors: Executors,
    private readonly needsTrap: (address: number, instruction: Instruction | undefined) => boolean,
  ) {
    if (!machine.space.map.separateCode) machine.memory.watchers.add(this);
  }

  /** Undefined if the address holds no instruction. */
  at(pc: number): Decoded | undefined {
    const known =
      (pc & ~(PAGE_SIZE - 4)) === this.recentStart ? this.recent[(pc & PAGE_MASK) >> 2] : undefined;
    return known ?? this.fetch(pc);
  }

  /** Undefined unless it has been fetched already. */
  peek(address: number): Decoded | undefined {
    return (address & 3) === 0
      ? this.pages.get(address >>> PAGE_BITS)?.[(address & PAGE_MASK) >> 2]
      : undefined;
  }

  /** For when what `needsTrap` says has changed. */
  updateTraps(): void {
    for (const page of this.pages.keys()) {
      this.forEachIn(page, (decoded, address) => {
        if (decoded.isTrapped === this.needsTrap(address, decoded.instruction)) return;
        decoded.isTrapped = !decoded.isTrapped;
        this.onChange?.(address, decoded);
      });
    }
  }

  /** For when a page's contents have been replaced, rather than stored to. */
  checkPage(page: number): void {
    this.forEachIn(page, ({ word }, address) => {
      if (word !== this.machine.memory.fetch(address)) this.accessing(address);
    });
  }

  watches(page: number, access: Access): boolean {
    return access === 'store' && this.pages.has(page);
  }

  accessing(address: number): void {
    const page = this.pages.get(address >>> PAGE_BITS);
    const index = (address & PAGE_MASK) >> 2;
    const decoded = page?.[index];
    if (!decoded) return;
    page[index] = undefined;
    this.onChange?.(address, decoded);
  }

  private forEachIn(page: number, visit: (decoded: Decoded, address: number) => void): void {
    this.pages
      .get(page)
      ?.forEach((decoded, index) => decoded && visit(decoded, page * PAGE_SIZE + 4 * index));
  }

  private fetch(pc: number): Decoded | undefined {
    const { space, memory } = this.machine;
    if ((pc & 3) !== 0) return undefined;
    const page = this.pages.get(pc >>> PAGE_BITS);
    const index = (pc & PAGE_MASK) >> 2;
    if (!page?.[index] && !space.holdsInstruction(pc >>> 0)) return undefined;
    this.recent = page ?? this.addPage(pc >>> PAGE_BITS);
    this.recentStart = pc & ~PAGE_MASK;
    return (this.recent[index] ??= this.decode(memory.fetch(pc >>> 0), pc >>> 0));
  }

  private addPage(number: number): CodePage {
    const page: CodePage = new Array<undefined>(PAGE_SIZE / 4).fill(undefined);
    this.pages.set(number, page);
    this.machine.pages.closeForWriting(number);
    return page;
  }

  private decode(word: number, address: number): Decoded {
    const instruction = decode(word);
    const { execute, isPlain } = this.executors.get(instruction);
    return {
      word,
      instruction,
      execute,
      isPlain,
      isTrapped: this.needsTrap(address, instruction),
      heat: 0,
      arrivals: 0,
      targets: undefined,
      entry: undefined,
      isLeftOut: false,
      plan: undefined,
    };
  }
}
