import type { CacheSettings } from '../options/models';
import { createRecency, type Recency, touch } from './recency';

export type MissKind = 'compulsory' | 'capacity' | 'conflict';
export type CacheCounts = Record<'hits' | 'misses' | MissKind | 'memoryWrites', number>;

export const EMPTY_LINE = -1;
const SEEN_BITS = 15;

export interface CacheState {
  counts: CacheCounts;
  /** For each line, set by set: the block that it holds, when it was used or filled, and if it is dirty. */
  blocks: Int32Array;
  stamps: Float64Array;
  dirty: Uint8Array;
  /** A miss that this would have had too is one of capacity. */
  ideal: Recency;
  /** A bit for each block that has ever been brought in. */
  seen: Map<number, Uint8Array>;
  seed: number;
  /** Its line is -1 if it was not brought in. */
  last: { address: number; isStore: boolean; outcome: 'hit' | MissKind | undefined; line: number };
}

/** Which blocks a cache would hold. The data itself stays in the machine's memory. */
export class Cache {
  state: CacheState;
  readonly sets: number;
  private readonly blockBits: number;

  constructor(readonly settings: CacheSettings) {
    const lines = settings.size / settings.blockSize;
    this.sets = lines / settings.ways;
    this.blockBits = Math.log2(settings.blockSize);
    this.state = {
      counts: { hits: 0, misses: 0, compulsory: 0, capacity: 0, conflict: 0, memoryWrites: 0 },
      blocks: new Int32Array(lines).fill(EMPTY_LINE),
      stamps: new Float64Array(lines),
      dirty: new Uint8Array(lines),
      ideal: createRecency(lines),
      seen: new Map(),
      seed: 1,
      last: { address: 0, isStore: false, outcome: undefined, line: -1 },
    };
  }

  /** Returns whether a block had to be brought in, which is what takes time. */
  access(address: number, isStore: boolean): boolean {
    const { counts, blocks, stamps, dirty, ideal, last } = this.state;
    const { replacement, writesThrough, allocatesOnWrite } = this.settings;
    const block = address >>> this.blockBits;
    const admits = !isStore || allocatesOnWrite;
    // Another load from the block of the last load is the commonest case, and changes no order.
    const isRepeat = last.line >= 0 && !last.isStore && blocks[last.line] === block;
    let line = isRepeat ? last.line : this.find(block);
    const wouldHit = isRepeat || touch(ideal, block, admits);
    const isHit = line >= 0;
    last.outcome = isHit
      ? 'hit'
      : !this.hasSeen(block, admits)
        ? 'compulsory'
        : wouldHit
          ? 'conflict'
          : 'capacity';
    if (last.outcome === 'hit') {
      counts.hits++;
    } else {
      counts.misses++;
      counts[last.outcome]++;
      if (admits) line = this.fill(block);
    }
    if (line >= 0 && (!isHit || replacement === 'lru')) stamps[line] = counts.hits + counts.misses;
    if (isStore && (writesThrough || line < 0)) counts.memoryWrites++;
    else if (isStore) dirty[line] = 1;
    last.address = address;
    last.isStore = isStore;
    last.line = line;
    return !isHit && admits;
  }

  private firstLine(block: number): number {
    return (block & (this.sets - 1)) * this.settings.ways;
  }

  private find(block: number): number {
    const { blocks } = this.state;
    const first = this.firstLine(block);
    for (let line = first; line < first + this.settings.ways; line++)
      if (blocks[line] === block) return line;
    return -1;
  }

  private fill(block: number): number {
    const { state } = this;
    const { ways, replacement } = this.settings;
    const first = this.firstLine(block);
    let victim = first;
    for (let line = first; line < first + ways; line++)
      if ((state.stamps[line] ?? 0) < (state.stamps[victim] ?? 0)) victim = line;
    if (replacement === 'random' && state.blocks[victim] !== EMPTY_LINE) {
      // The seed is fixed, so that a run is the same every time.
      state.seed = (Math.imul(state.seed, 1664525) + 1013904223) | 0;
      victim = first + ((state.seed >>> 16) % ways);
    }
    if (state.dirty[victim]) state.counts.memoryWrites++;
    state.dirty[victim] = 0;
    state.blocks[victim] = block;
    return victim;
  }

  private hasSeen(block: number, seesNow: boolean): boolean {
    const { seen } = this.state;
    let bits = seen.get(block >>> SEEN_BITS);
    if (!bits) seen.set(block >>> SEEN_BITS, (bits = new Uint8Array(1 << (SEEN_BITS - 3))));
    const index = (block >>> 3) % bits.length;
    const bit = 1 << (block & 7);
    const byte = bits[index] ?? 0;
    if (seesNow) bits[index] = byte | bit;
    return (byte & bit) !== 0;
  }
}
