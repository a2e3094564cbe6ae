/** Files and folders, as core sees them on a disk and in an editor's virtual workspace alike. */
import { type FileProblem, type Pending, Suspended } from './host';

/** The functions have the meanings of those in `node:path`. */
export interface Paths {
  readonly sep: string;
  /** A name that is still relative at the end starts from the working folder. */
  resolve(...names: string[]): string;
  join(folder: string, name: string): string;
  relative(from: string, to: string): string;
  dirname(path: string): string;
  basename(path: string): string;
  isAbsolute(name: string): boolean;
}

export interface FileStatus {
  kind: 'file' | 'folder' | 'link' | 'other';
  /** It changes whenever the contents do. */
  version: string;
  /** The same for all the hard links to one file, on a system that has them. */
  inode?: string;
  hasOtherLinks?: boolean;
}

export interface FolderEntry {
  name: string;
  kind: FileStatus['kind'];
}

/** Any call that returns `Pending` has its answer once `settled` resolves. */
export interface FileSystem {
  readonly path: Paths;
  /**
   * Whether `'failed'` may hide a file that is there, as when a network is down. On a disk it is more
   * often a name that no file can have, or a link that leads in a circle.
   */
  readonly isRemote: boolean;
  /** Whether a name stands for an editor's text that has no folder, such as `untitled:Untitled-1`. */
  isBuffer(name: string): boolean;
  /** Equal for any two names of one file. */
  keyOf(name: string): string;

  /** It follows symbolic links, and `lstat` does not. */
  stat(path: string): FileStatus | FileProblem | Pending;
  lstat(path: string): FileStatus | FileProblem | Pending;
  /**
   * The path with symbolic links resolved, as far as it exists. Undefined for a link whose target is
   * unknown, because creating a file through that link would land wherever it points.
   */
  realPath(path: string): string | undefined | Pending;
  list(folder: string): FolderEntry[] | FileProblem | Pending;
  read(path: string, maxBytes: number): Uint8Array | FileProblem | Pending;
  readStart(path: string, length: number): Uint8Array | FileProblem | Pending;

  settled(): Promise<void>;
  /** Drops any answers that are remembered, for when the files may have changed. */
  forget(): void;
  /** Drops only the answers that were `'failed'`, and says whether there were any. */
  forgetFailures(): boolean;
}

/**
 * Does work that reads files. A pending call ends the work with `Suspended`, and the work starts again
 * when the answer is there. So it must change nothing until it has read all that it needs.
 */
export async function withFiles<Result>(files: FileSystem, work: () => Result): Promise<Result> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Suspended)) throw error;
      await files.settled();
    }
  }
}
