/** How test cases went, as `hilo test --json` writes it. */

export interface Failure {
  message: string;
  /** The line that is to blame, counting from 1, if one is. */
  file?: string;
  line?: number;
  /** Set for a warning about the source, which may be why the case failed. */
  code?: string;
}

export interface CaseOutcome {
  /** `failed` is a wrong result. The others are as in a run's report. */
  status: 'passed' | 'failed' | 'fault' | 'limit' | 'rejected';
  failures: Failure[];
  instructions: number;
  /** Both are given, and cut short if long, when the output is wrong. */
  expectedOutput?: string;
  output?: string;
}

export interface CaseResult extends CaseOutcome {
  name: string;
  score: number;
  points: number;
}

/** For each file, the lines of code that ran in some case, and those that ran in none. */
export type Coverage = Record<string, { run: number[]; neverRun: number[] }>;

export interface SubmissionResult {
  name: string;
  /** Null if grading itself failed. Then `error` says why, and there are no cases. */
  score: number | null;
  points: number;
  cases: CaseResult[];
  error?: string;
  coverage?: Coverage;
}
