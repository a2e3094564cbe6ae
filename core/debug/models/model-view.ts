/** What a debugger shows of the models, and stepping by cycle. */
import { recentChart } from '../../models/chart';
import type { Models } from '../../models/models';
import { cacheViewModels, modelsReport } from '../../models/report';
import type { ModelsViewModel } from '../../models/results';
import type { SourceMap } from '../../program/source-map';
import type { ModelHistory } from '../monitors/model-history';
import type { Halt, Motion } from '../motion/motion';

const INSTRUCTIONS_SHOWN = 40;

/**
 * The machine runs an instruction whole, as soon as the pipeline has fetched it. So the line that
 * the debugger stops on is the one in IF, or during a stall the one that is fetched next.
 */
export class ModelView {
  private chosen: { cycle: number; count: number } | undefined;

  constructor(
    readonly history: ModelHistory,
    private readonly map: SourceMap,
    private readonly stepInstruction: Record<'forwards' | 'backwards', () => Motion>,
  ) {}

  get cycle(): number {
    const { chosen, models } = this;
    return chosen?.count === models.machine.count ? chosen.cycle : this.latestCycle;
  }

  /** Undefined if a move backwards was interrupted before the models had followed. */
  picture(withStatistics: boolean): ModelsViewModel | undefined {
    if (!this.history.isCurrent) return undefined;
    const { models, map, cycle } = this;
    const hasEnded = models.machine.exitCode !== undefined;
    return {
      settings: models.settings,
      since: models.since,
      canReplayAll: this.history.canReplayAll,
      cycle,
      isLastCycle: hasEnded && cycle === this.latestCycle,
      rows: recentChart(models, map, INSTRUCTIONS_SHOWN),
      caches: cacheViewModels(models),
      report: modelsReport(models, map, {
        pipeline: true,
        branches: true,
        stats: withStatistics,
      }),
    };
  }

  /** Gives the motion that it takes to reach the next or the previous cycle, if the machine must move. */
  step(direction: 1 | -1): Motion | undefined {
    const cycle = Math.max(this.cycle + direction, 1);
    if (this.isAfter(cycle) || this.isBefore(cycle)) return this.moveTo(cycle);
    this.choose(cycle);
    return undefined;
  }

  private get models(): Models {
    return this.history.models;
  }

  private get latestCycle(): number {
    const { pipeline, machine } = this.models;
    return machine.exitCode === undefined ? pipeline.nextFetch : pipeline.cycles;
  }

  private isBefore(cycle: number): boolean {
    return this.models.machine.exitCode === undefined && this.latestCycle < cycle;
  }

  private isAfter(cycle: number): boolean {
    return this.models.pipeline.timesOf(1).fetch >= cycle;
  }

  private choose(cycle: number): void {
    this.chosen = { cycle: Math.min(cycle, this.latestCycle), count: this.models.machine.count };
  }

  private *moveTo(cycle: number): Motion {
    let halt: Halt = { reason: 'step' };
    while (halt.reason === 'step' && this.isAfter(cycle))
      halt = yield* this.stepInstruction.backwards();
    while (halt.reason === 'step' && this.isBefore(cycle))
      halt = yield* this.stepInstruction.forwards();
    this.choose(cycle);
    return halt;
  }
}
