/** Grades submissions on worker threads. One that brings its worker down is left ungraded. */
import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { msg, type Text } from '../../core/base/message';
import { MEGABYTE } from '../../core/base/numbers';
import { TEST_LIMITS } from '../../core/options/profiles';
import { type Assignment, casesOf, Grader, ungraded } from '../../core/testing/grading/grader';
import { CASE_FAILURES } from '../../core/testing/messages';
import type { SubmissionResult } from '../../core/testing/results';
import { DISK } from '../../platform/node/disk';
import { attempt, errorCode } from '../../platform/node/file-problems';

/** The usual range for code is so large that a few workers use up a cap on address space. */
const WORKER_LIMITS = { maxOldGenerationSizeMb: 2048, codeRangeSizeMb: 64 };
/** The address space that the main thread, and each worker with a large program, may need. */
const ADDRESSES_PER_THREAD = 1024 * MEGABYTE;
/** A case keeps to its own time. This much more is for assembling, before a worker counts as hung. */
const SPARE_SECONDS = 120;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function graderFor(assignment: Assignment): Grader {
  return new Grader(DISK, assignment, () => performance.now());
}

export function serveAsWorker(): void {
  const grader = graderFor(workerData as Assignment);
  parentPort?.on('message', (location: string) => {
    // A rejection that nobody handles ends the worker, and its slot reports the cause.
    void grader.grade(location).then((result) => parentPort?.postMessage(result));
  });
}

interface Slot {
  grade(location: string): Promise<SubmissionResult<Text>>;
  close(): void;
}

/** For where no worker fits. Signals get their turn between submissions. */
function mainThreadSlot(assignment: Assignment): Slot {
  let grader: Grader | undefined;
  return {
    grade: (location) =>
      setImmediate()
        .then(() => (grader ??= graderFor(assignment)).grade(location))
        .catch((error: unknown) => {
          const cause = error instanceof Error ? error.message : String(error);
          return ungraded(assignment, location, CASE_FAILURES.crashed(cause));
        }),
    close: () => undefined,
  };
}

class WorkerSlot implements Slot {
  private worker: Worker | undefined;
  private readonly patience: number;

  constructor(private readonly assignment: Assignment) {
    const { maxSeconds: usual = TEST_LIMITS.maxSeconds } = assignment.suite.options;
    const seconds = casesOf(assignment).reduce(
      (sum, { maxSeconds = usual }) => sum + maxSeconds,
      SPARE_SECONDS,
    );
    this.patience = Math.min(1000 * seconds, LONGEST_TIMER_MS);
  }

  grade(location: string): Promise<SubmissionResult<Text>> {
    const { assignment } = this;
    const worker = (this.worker ??= new Worker(__filename, {
      workerData: assignment,
      resourceLimits: WORKER_LIMITS,
    }));
    return new Promise((resolve) => {
      const finish = (result: SubmissionResult<Text>): void => {
        clearTimeout(timer);
        worker.off('message', finish).off('error', crash).off('exit', vanish);
        resolve(result);
      };
      const giveUp = (cause: Text): void => {
        this.close();
        finish(ungraded(assignment, location, CASE_FAILURES.crashed(cause)));
      };
      const crash = (error: Error): void =>
        giveUp(
          errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY'
            ? msg('It took too much memory.')
            : error.message,
        );
      const vanish = (): void => giveUp(msg('Its worker thread ended.'));
      const timer = setTimeout(() => giveUp(msg('It took too long.')), this.patience);
      worker.on('message', finish).on('error', crash).on('exit', vanish).postMessage(location);
    });
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

/** Under `ulimit -v`, a worker that does not fit ends the whole process. */
function roomForWorkers(): number {
  const limits = attempt(() => fs.readFileSync('/proc/self/limits', 'utf8'));
  const cap = Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  return Math.floor(cap / ADDRESSES_PER_THREAD) - 1;
}

export interface PoolListener {
  /** Called as each is done. */
  progress(done: number): void;
  /** Called in the order of the submissions, whichever is done first. */
  result(result: SubmissionResult<Text>): void;
}

export async function gradeAll(
  assignment: Assignment,
  locations: readonly string[],
  jobs: number,
  listener: PoolListener,
): Promise<void> {
  const length = Math.min(jobs, locations.length, roomForWorkers());
  const slots: Slot[] =
    length > 0
      ? Array.from({ length }, () => new WorkerSlot(assignment))
      : [mainThreadSlot(assignment)];
  const waiting = locations.entries();
  const early = new Map<number, SubmissionResult<Text>>();
  let reported = 0;
  const work = async (slot: Slot): Promise<void> => {
    for (const [index, location] of waiting) {
      early.set(index, await slot.grade(location));
      for (let next = early.get(reported); next; next = early.get(reported)) {
        early.delete(reported++);
        listener.result(next);
      }
      listener.progress(reported + early.size);
    }
  };
  try {
    await Promise.all(slots.map(work));
  } finally {
    for (const slot of slots) slot.close();
  }
}
