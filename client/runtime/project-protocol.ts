/** What the extension asks of the project worker, which keeps reading and grading off its thread. */
import type { SuiteOutline } from '../../core/project/suite';
import type { SubmissionResult } from '../../core/testing/results';

export interface GradingRequest {
  /** The names of the cases to run, if not all of them. */
  only: string[] | undefined;
  withCoverage: boolean;
  /** The editor's settings, which `hilo.json` overrides. */
  settings: object;
}

export interface Grades {
  result: SubmissionResult;
  /** Lines for the user, about the cases themselves. */
  warnings: string;
}

export type FoundSuite = SuiteOutline | { folder: string; error: string };

export interface ProjectService {
  /** A folder that has no cases is left out. */
  outlineSuites(folders: readonly string[]): Promise<FoundSuite[]>;
  /** It grades the worker's working folder. */
  grade(request: GradingRequest, allowedFolders: readonly string[]): Promise<Grades>;
  /** The standard name of the encoding of a file that is not valid UTF-8. */
  encodingOf(bytes: Uint8Array, setting: unknown): Promise<string | undefined>;
  looksLikeMips(text: string): Promise<boolean>;
}
