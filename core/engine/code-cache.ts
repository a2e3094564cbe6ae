import { append } from '../base/collections';
import { coprocessorOf } from '../isa/cp0';
import { decode } from '../isa/encoding';
import { PAGE_BITS, PAGE_MASK, PAGE_SIZE } from '../machine/arena';
import type { Access } from '../machine/fault';
import type { Machine } from '../machine/machine';
import type { PageWatcher } from '../machine/memory/memory';
import type { Decoded } from './decoded';
import type { Entry } from './entry';
import type { Executor, Executors } from './executors';

/**
 * A decoded word, with only what the engine's loops use each time that it runs. Anything else that
 * is known about a word belongs in a `SideTable` of whoever knows it.
 */
export interface CachedWord extends Decoded, Executor {
  /** The coprocessor that must be usable for it to run, on a processor that checks. */
  readonly coprocessor: number | undefined;
  /** Whether a breakpoint, a trigger or a watched register must be checked whenever it runs. */
  isInstrumented: boolean;
  /** Set by the compiler if the interpreter should hand over to compiled code here. */
  entry: Entry | undefined;
  /** How often it has been interpreted. */
  heat: number;
  /** The sum of the interpreter's `Arrival`s here. */
  arrivals: number;
}

/**
 * A physical page as code at one virtual address. Each mapping is decoded separately, because a
 * jump's target depends on its own address.
 */
export interface CodePage {
  start: number;
  physical: number;
  words: (CachedWord | undefined)[];
  /** The id of each word that has ever been decoded here, by its index. */
  ids: Map<number, number>;
}

export interface CodeListener {
  /** A word was overwritten, or its `isInstrumented` changed. */
  changed(page: CodePage, decoded: CachedWord): void;
  /** A page has been mapped into the program's address space, or unmapped from it. */
  mapped(page: CodePage, isMapped: boolean): void;
}

/** Not a multiple of the page size, so it matches no page. */
const NO_PAGE = 4;

/** Holds each fetched word in decoded form. A store to a word evicts it. */
export class CodeCache implements PageWatcher {
  listener: CodeListener | undefined = undefined;
  /** The words of the page that was last fetched from. */
  recent: CodePage['words'] = [];
  private recentStart = NO_PAGE;
  /** The pages that are mapped now, by virtual page number. */
  private readonly mapped = new Map<number, CodePage>();
  private readonly byPhysical = new Map<number, CodePage[]>();
  private nextId = 0;

  constructor(
    private readonly machine: Machine,
    private readonly executors: Executors,
    private readonly needsInstrumenting: (decoded: Decoded) => boolean,
  ) {
    if (!machine.space.map.separateCode) machine.memory.watchers.add(this);
  }

  /** Fetches a word. Returns undefined if there is no code there that the program may run. */
  at(pc: number): CachedWord | undefined {
    const known =
      (pc & ~(PAGE_SIZE - 4)) === this.recentStart ? this.recent[(pc & PAGE_MASK) >> 2] : undefined;
    return known ?? this.fetch(pc);
  }

  pageAt(address: number): CodePage | undefined {
    return this.mapped.get(address >>> PAGE_BITS);
  }

  /** Returns a word only if it is in the cache already. */
  peek(address: number): CachedWord | undefined {
    return (address & 3) === 0
      ? this.pageAt(address)?.words[(address & PAGE_MASK) >> 2]
      : undefined;
  }

  /** Call when the answers of `needsInstrumenting` may have changed. */
  updateInstrumentation(): void {
    for (const page of [...this.byPhysical.values()].flat()) {
      for (const decoded of page.words) {
        if (!decoded || decoded.isInstrumented === this.needsInstrumenting(decoded)) continue;
        decoded.isInstrumented = !decoded.isInstrumented;
        this.listener?.changed(page, decoded);
      }
    }
  }

  /** Call when address translation has changed. An unmapped page keeps its words for later. */
  remap(): void {
    for (const [number, page] of this.mapped) {
      if (this.physicalPage(page.start) === page.physical) continue;
      this.mapped.delete(number);
      this.recentStart = NO_PAGE;
      this.listener?.mapped(page, false);
    }
  }

  /**
   * Evicts the words of a page that differ from memory, as they may after restoring a checkpoint.
   */
  revalidate(physical: number): void {
    for (const page of this.byPhysical.get(physical) ?? []) {
      page.words.forEach((decoded, index) => {
        if (decoded && decoded.word !== this.machine.memory.wordIn(physical, 4 * index))
          this.evict(page, index);
      });
    }
  }

  watches(_page: number, access: Access, physical: number): boolean {
    return access === 'store' && this.byPhysical.has(physical);
  }

  accessing(_address: number, _size: number, _access: Access, physical: number): void {
    for (const page of this.byPhysical.get(physical >>> PAGE_BITS) ?? [])
      this.evict(page, (physical & PAGE_MASK) >> 2);
  }

  private evict(page: CodePage, index: number): void {
    const decoded = page.words[index];
    page.words[index] = undefined;
    if (decoded) this.listener?.changed(page, decoded);
  }

  private physicalPage(address: number): number | undefined {
    const physical = this.machine.mmu.translate(address, 'fetch');
    return typeof physical === 'number' ? this.machine.space.codePage(physical) : undefined;
  }

  private fetch(pc: number): CachedWord | undefined {
    if ((pc & 3) !== 0) return undefined;
    const { machine } = this;
    const address = pc >>> 0;
    const index = (pc & PAGE_MASK) >> 2;
    let page = this.pageAt(address);
    if (!page?.words[index] && !machine.holdsInstruction(address)) return undefined;
    page ??= this.map(address - (address & PAGE_MASK));
    if (!page) return undefined;
    this.recent = page.words;
    this.recentStart = page.start | 0;
    return (page.words[index] ??= this.decode(page, index));
  }

  private map(start: number): CodePage | undefined {
    const physical = this.physicalPage(start);
    if (physical === undefined) return undefined;
    let page = this.byPhysical.get(physical)?.find((each) => each.start === start);
    if (!page) {
      page = {
        start,
        physical,
        words: new Array<undefined>(PAGE_SIZE / 4).fill(undefined),
        ids: new Map(),
      };
      append(this.byPhysical, physical, page);
      this.machine.pages.writeProtectAll();
    }
    this.mapped.set(start >>> PAGE_BITS, page);
    this.listener?.mapped(page, true);
    return page;
  }

  private decode(page: CodePage, index: number): CachedWord {
    const address = page.start + 4 * index;
    const word = this.machine.memory.wordIn(page.physical, address);
    const id = page.ids.get(index) ?? this.nextId++;
    page.ids.set(index, id);
    const decoded = { id, address, word, instruction: decode(word) };
    const { guardsCoprocessors } = this.machine.cp0.processor;
    const coprocessor = guardsCoprocessors ? coprocessorOf(word) : undefined;
    const { execute, isSimple } = this.executors.get(decoded, coprocessor);
    return {
      id,
      address,
      word,
      instruction: decoded.instruction,
      coprocessor,
      execute,
      isSimple,
      isInstrumented: this.needsInstrumenting(decoded),
      entry: undefined,
      heat: 0,
      arrivals: 0,
    };
  }
}
