import { cheapestToDrop } from '../../engine/history/checkpoints';
import type { History } from '../../engine/history/history';
import { Models, type ModelsSnapshot } from '../../models/models';
import type { Options } from '../../options/schema';
import type { Motion } from '../motion/motion';
import { goTo } from '../motion/rewinding';

/** Copying takes longer the more code has run, so it is done less often. */
const INTERVAL_PER_PAGE = 50_000;
const MOST_SNAPSHOTS = 24;
/** Models that are turned on later than this begin there, rather than at the start of the run. */
const LONGEST_CATCH_UP = 30_000_000;

/** Keeps the models at the machine's instruction, whichever way the debugger takes it. */
export class ModelHistory {
  readonly models: Models;
  private readonly snapshots: ModelsSnapshot[];
  private nextSnapshot = 0;
  private isBehind: boolean;

  /** `count` is the present. With `fromNow` they do not need to catch up, so the machine can be running. */
  constructor(
    private readonly history: History,
    options: Options,
    count: number,
    fromNow: boolean,
  ) {
    const { machine, start } = history;
    const since = fromNow || count - start > LONGEST_CATCH_UP ? count : start;
    this.models = new Models(machine, options, since);
    this.snapshots = [this.models.snapshot()];
    this.isBehind = since < count;
    this.models.onStep = () => machine.count >= this.nextSnapshot && this.takeSnapshot();
  }

  /** Whether models that were turned on now could count from the first instruction. */
  get canReplayAll(): boolean {
    const { machine, start } = this.history;
    return start === 0 && machine.count <= LONGEST_CATCH_UP;
  }

  get isCurrent(): boolean {
    return !this.isBehind && this.models.seenUntil <= this.history.machine.count;
  }

  /** Replays up to a count, from the last snapshot that is not after it. */
  *catchUp(count: number): Motion<void> {
    const { history, snapshots, models } = this;
    while (snapshots.length > 1 && (snapshots.at(-1)?.seenUntil ?? 0) > count) snapshots.pop();
    const [first, last] = [snapshots[0], snapshots.at(-1)];
    if (!first || !last) return;
    // Where there is nothing to replay from, they begin afresh.
    const isReachable = last.seenUntil <= count && last.seenUntil >= history.start;
    const snapshot = isReachable ? last : { ...first, seenUntil: count };
    if (!isReachable) snapshots.splice(0, Infinity, snapshot);
    models.restore(snapshot);
    models.since = snapshots[0]?.seenUntil ?? 0;
    this.nextSnapshot = snapshot.seenUntil + INTERVAL_PER_PAGE;
    this.isBehind = true;
    yield* goTo(history, snapshot.seenUntil);
    this.isBehind = false;
    yield* goTo(history, count);
  }

  private takeSnapshot(): void {
    const { snapshots, models } = this;
    snapshots.push(models.snapshot());
    this.nextSnapshot =
      models.seenUntil + INTERVAL_PER_PAGE * (1 + models.tallies.state.pages.size);
    if (snapshots.length <= MOST_SNAPSHOTS) return;
    snapshots.splice(
      cheapestToDrop(
        snapshots.map(({ seenUntil }) => seenUntil),
        models.seenUntil,
      ),
      1,
    );
  }
}
