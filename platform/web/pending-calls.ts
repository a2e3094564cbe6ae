import { type FileProblem, type Pending, PENDING } from '../../core/base/host';

/** Turns asynchronous calls into ones that answer `PENDING` now, and their result when made again. */
export class PendingCalls<Result> {
  private results = new Map<string, Result | FileProblem | Pending>();
  private readonly running = new Set<Promise<void>>();

  /** Calls with the same key share one result. */
  get(key: string, call: () => Promise<Result | FileProblem>): Result | FileProblem | Pending {
    const { results } = this;
    const known = results.get(key);
    if (known !== undefined) return known;
    results.set(key, PENDING);
    const promise = call()
      .catch(() => 'failed' as const)
      .then((result) => {
        results.set(key, result);
        this.running.delete(promise);
      });
    this.running.add(promise);
    return PENDING;
  }

  async settled(): Promise<void> {
    await Promise.all(this.running);
  }

  /** A call that is under way may have read the old state, so its result is dropped too. */
  forget(): void {
    this.results = new Map();
  }

  /** Says whether there were any. */
  forgetFailures(): boolean {
    const { size } = this.results;
    for (const [key, result] of this.results) if (result === 'failed') this.results.delete(key);
    return this.results.size < size;
  }
}
