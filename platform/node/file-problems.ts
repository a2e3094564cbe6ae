import type { FileProblem } from '../../core/base/host';

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

const PROBLEMS: Partial<Record<string, FileProblem>> = {
  ENOENT: 'missing',
  ENOTDIR: 'missing',
  EISDIR: 'folder',
  EACCES: 'denied',
  EPERM: 'denied',
};

/** Runs a file operation, and gives what went wrong in place of an exception. */
export function attempt<Result>(operation: () => Result): Result | FileProblem {
  try {
    return operation();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    return PROBLEMS[code] ?? 'failed';
  }
}
