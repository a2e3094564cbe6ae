/** What passes between the extension and a worker that it starts. */
import type { FileStatus, FolderEntry } from '../core/base/file-system';
import type { FileProblem } from '../core/base/host';
import type { Bundle } from '../core/base/localiser';

/** The editor's file system. Every name is a URI. */
export interface EditorFiles {
  stat(uri: string): Promise<(FileStatus & { isLink: boolean }) | FileProblem>;
  list(uri: string): Promise<FolderEntry[] | FileProblem>;
  read(uri: string, maxBytes: number): Promise<Uint8Array | FileProblem>;
  /** Writes happen in the order in which they were asked for. */
  write(uri: string, bytes: Uint8Array): Promise<true | FileProblem>;
}

/** The part of the editor's file system that a worker sees. Every folder is a URI. */
export interface WorkerFolders {
  schemes: readonly string[];
  workspaceFolders: readonly string[];
  /** Where a relative name starts from. */
  workingFolder: string;
}

/** The first and only message that goes to the worker itself. */
export interface WorkerStart<Settings> extends WorkerFolders {
  /** For the protocol that the worker serves. */
  port: MessagePort;
  /** It serves `EditorFiles`. */
  filesPort: MessagePort;
  /** What `importScripts` needs before the name of one of the extension's bundles. */
  bundleFolder: string;
  /** The editor's language, whose translations it has loaded already. */
  language: { tag: string; bundle: Bundle | undefined };
  settings: Settings;
}

interface RunningWorker {
  start(message: WorkerStart<unknown>): void;
  terminate(): void;
}

/** `onFailure` hears of a worker that could not load, or that has crashed. */
export type SpawnWorker = (script: string, onFailure: (error: Error) => void) => RunningWorker;
