import type { SourceMap } from '../program/source-map';
import { type Cache, EMPTY_LINE } from './cache';
import type { Models } from './models';
import type { CacheViewModel, ModelsReport, PipelineTotals } from './results';
import { branchResults, statistics } from './statistics';

const MOST_LINES_SHOWN = 256;

function pipelineTotals({ pipeline }: Models): PipelineTotals {
  const { cycles } = pipeline;
  const { completed, stalls } = pipeline.state;
  return {
    cycles,
    instructions: completed,
    cpi: completed === 0 ? 0 : Math.round((1000 * cycles) / completed) / 1000,
    stalls: Object.values(stalls).reduce((sum, each) => sum + each),
    stallsByCause: { ...stalls },
  };
}

function branchTotals(models: Models, map: SourceMap): ModelsReport['branches'] {
  const each = branchResults(models, map);
  const total = (key: 'runs' | 'correct'): number =>
    each.reduce((sum, branch) => sum + branch[key], 0);
  return {
    predictor: models.settings.predictor,
    runs: total('runs'),
    correct: total('correct'),
    each,
  };
}

/** Each cache that there is, and those of the other parts that are wanted. */
export function modelsReport(
  models: Models,
  map: SourceMap,
  wanted: Partial<Record<'pipeline' | 'branches' | 'stats', boolean>>,
): ModelsReport {
  const { icache, dcache } = models;
  return {
    pipeline: wanted.pipeline ? pipelineTotals(models) : undefined,
    icache: icache && { ...icache.state.counts },
    dcache: dcache && { ...dcache.state.counts },
    branches: wanted.branches ? branchTotals(models, map) : undefined,
    stats: wanted.stats ? statistics(models, map) : undefined,
  };
}

function cacheViewModel(
  name: CacheViewModel['name'],
  { sets, settings, state }: Cache,
): CacheViewModel {
  const { ways, blockSize } = settings;
  const { address, isStore, outcome, line } = state.last;
  const [index, offset] = [Math.log2(sets), Math.log2(blockSize)];
  const set = (address >>> offset) % sets;
  const setsShown = Math.min(
    sets,
    2 ** Math.max(Math.floor(Math.log2(MOST_LINES_SHOWN / ways)), 0),
  );
  const first = set - (set % setsShown);
  const lineAt = (at: number): CacheViewModel['shownSets'][number]['lines'][number] => {
    const block = state.blocks[at] ?? EMPTY_LINE;
    if (block === EMPTY_LINE) return null;
    return { tag: block >>> index, address: block * blockSize, isDirty: state.dirty[at] === 1 };
  };
  return {
    name,
    counts: { ...state.counts },
    sets,
    bits: { tag: 32 - index - offset, index, offset },
    last: outcome && { address, isStore, outcome, set, way: line < 0 ? -1 : line % ways },
    shownSets: Array.from({ length: setsShown }, (_, row) => ({
      index: first + row,
      lines: Array.from({ length: Math.min(ways, MOST_LINES_SHOWN) }, (_, way) =>
        lineAt((first + row) * ways + way),
      ),
    })),
  };
}

export function cacheViewModels(models: Models): CacheViewModel[] {
  return (['icache', 'dcache'] as const).flatMap((name) => {
    const cache = models[name];
    return cache ? cacheViewModel(name, cache) : [];
  });
}
