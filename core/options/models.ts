/** The syntax and the defaults of the options of the pipeline, the caches and the statistics. */
import { type Message, msg } from '../base/message';
import { INSTRUCTION_CLASSES, type InstructionClass } from '../isa/classes';

export const PREDICTORS = ['not-taken', 'taken', 'backward', '1-bit', '2-bit'] as const;
export const BRANCH_STAGES = ['id', 'ex', 'mem'] as const;
export const REPLACEMENTS = ['lru', 'fifo', 'random'] as const;

/** The textbook's. */
export const MODEL_DEFAULTS = {
  forwarding: true as boolean,
  branchStage: 'id' as (typeof BRANCH_STAGES)[number],
  multiplyLatency: 1,
  divideLatency: 1,
  floatLatency: 1,
  floatDivideLatency: 1,
  sharedMemory: false as boolean,
  predictor: 'not-taken' as (typeof PREDICTORS)[number],
  predictorEntries: 64,
  missPenalty: 10,
};

export type ModelSettings = typeof MODEL_DEFAULTS & {
  icache?: string;
  dcache?: string;
  weights?: string[];
};

export interface CacheSettings {
  size: number;
  blockSize: number;
  ways: number;
  replacement: (typeof REPLACEMENTS)[number];
  writesThrough: boolean;
  allocatesOnWrite: boolean;
}

export const MOST_CACHE_BLOCKS = 65536;

const CACHE_POLICIES = new Map<string, Partial<CacheSettings>>([
  ...REPLACEMENTS.map((replacement) => [replacement, { replacement }] as const),
  ['write-back', { writesThrough: false }],
  ['write-through', { writesThrough: true }],
  ['write-allocate', { allocatesOnWrite: true }],
  ['no-write-allocate', { allocatesOnWrite: false }],
]);

export const CACHE_POLICY_NAMES = [...CACHE_POLICIES.keys()];

function isPowerOfTwo(value: number): boolean {
  return value >= 1 && Number.isInteger(Math.log2(value));
}

/** Why there can be no such cache, if there cannot. */
export function cacheProblem({
  size,
  blockSize,
  ways,
}: Pick<CacheSettings, 'size' | 'blockSize' | 'ways'>): Message | undefined {
  const setSize = blockSize * ways;
  const args = { size, blockSize, ways, setSize };
  if (blockSize < 4 || !isPowerOfTwo(blockSize))
    return msg("A block's size must be a power of 2, from 4 bytes.");
  if (blockSize > size)
    return msg(
      'A block of {blockSize:number} bytes does not fit in a cache of {size:number} bytes. Choose a larger cache or a smaller block.',
      args,
    );
  if (setSize > size)
    return msg(
      '{ways:number} ways of {blockSize:number} bytes need {setSize:number} bytes, but the cache has only {size:number}. Choose a larger cache, a smaller block or fewer ways.',
      args,
    );
  if (!isPowerOfTwo(size / setSize))
    return msg(
      'The number of sets must be a power of 2, and {size:number} ÷ {setSize:number} is not. Choose another size, or other ways.',
      args,
    );
  if (size / blockSize > MOST_CACHE_BLOCKS || size > 2 ** 30)
    return msg(
      'A cache can have at most {most:number} blocks and 1 GB. Choose a smaller cache or a larger block.',
      {
        most: MOST_CACHE_BLOCKS,
      },
    );
  return undefined;
}

export function formatCache(cache: CacheSettings): string {
  const { size, blockSize, ways, replacement, writesThrough, allocatesOnWrite } = cache;
  const write = writesThrough ? 'write-through' : 'write-back';
  const writeMiss = allocatesOnWrite ? 'write-allocate' : 'no-write-allocate';
  return [size, blockSize, ways, replacement, write, writeMiss].join(':');
}

/** `BYTES:BLOCK:WAYS`, and then any policies. Undefined if it is malformed or impossible. */
export function parseCache(text: string): CacheSettings | undefined {
  const parts = text.trim().toLowerCase().split(':');
  const [size = 0, blockSize = 0, ways = 0] = parts
    .slice(0, 3)
    .map((part) => (/^\d+k?$/.test(part) ? parseInt(part) * (part.endsWith('k') ? 1024 : 1) : 0));
  const policies = parts.slice(3).map((name) => CACHE_POLICIES.get(name));
  if (cacheProblem({ size, blockSize, ways }) || policies.includes(undefined)) return undefined;
  return policies.reduce<CacheSettings>((settings, policy) => ({ ...settings, ...policy }), {
    size,
    blockSize,
    ways,
    replacement: 'lru',
    writesThrough: false,
    allocatesOnWrite: true,
  });
}

/** `CLASS=NUMBER`. Undefined if it is malformed. */
export function parseWeight(text: string): [InstructionClass, number] | undefined {
  const [, name, weight] = /^(\w+)=(\d+(?:\.\d+)?)$/.exec(text.trim()) ?? [];
  const known = INSTRUCTION_CLASSES.find((each) => each === name);
  return known && [known, Number(weight)];
}
