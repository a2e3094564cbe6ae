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

  /** With `fromNow` they do not need to catch up, so the machine can be running. */
  constructor(
    private readonly history: History,
    options: Options,
    fromNow: boolean,
  ) {
    const { machine, start } = history;
    const since = fromNow || machine.count - start > LONGEST_CATCH_UP ? machine.count : start;
    this.models = new Models(machine, options, since);
    this.snapshots = [this.models.snapshot()];
    this.isBehind = since < machine.count;
    this.models.onStep = () => machine.count >= this.nextSnapshot && this.takeSnapshot();
  }

  get isCurrent(): boolean {
    return !this.isBehind && this.models.seenUntil <= this.history.machine.count;
  }

  /** Replays from the last snapshot that is not in the machine's future. */
  *catchUp(): Motion<void> {
    if (this.isCurrent) return;
    const { history, snapshots, models } = this;
    const { count } = history.machine;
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
