/** How test cases went, as `hilo test --json` writes it. Until an edge has them, their words are messages. */
import type { Localiser } from '../base/localiser';
import type { Text } from '../base/message';

export interface Failure<Words = string> {
  message: Words;
  /** The line that is to blame, counting from 1, if one is. */
  file?: string;
  line?: number;
  /** Set for a warning about the source, which may be why the case failed. */
  code?: string;
}

export interface CaseOutcome<Words = string> {
  /** `failed` is a wrong result. The others are as in a run's report. */
  status: 'passed' | 'failed' | 'fault' | 'limit' | 'rejected';
  failures: Failure<Words>[];
  instructions: number;
  /** Both are given, and cut short if long, when the output is wrong. */
  expectedOutput?: string;
  output?: string;
}

export interface CaseResult<Words = string> extends CaseOutcome<Words> {
  name: string;
  score: number;
  points: number;
}

/** For each file, the lines of code that ran in some case, and those that ran in none. */
export type Coverage = Record<string, { run: number[]; neverRun: number[] }>;

export interface SubmissionResult<Words = string> {
  name: string;
  /** Null if grading itself failed. Then `error` says why, and there are no cases. */
  score: number | null;
  points: number;
  cases: CaseResult<Words>[];
  error?: Words;
  coverage?: Coverage;
}

export function inWords(l10n: Localiser, result: SubmissionResult<Text>): SubmissionResult {
  const cases = result.cases.map((each) => ({
    ...each,
    failures: each.failures.map((failure) => ({ ...failure, message: l10n.text(failure.message) })),
  }));
  return { ...result, cases, error: result.error && l10n.text(result.error) };
}
