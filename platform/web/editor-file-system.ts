import { URI } from 'vscode-uri';
import type { FileStatus, FileSystem, FolderEntry, Paths } from '../../core/base/file-system';
import { type FileProblem, type Pending, PENDING } from '../../core/base/host';
import { isInside, isUri } from '../../core/project/paths';
import type { EditorFiles, WorkerFolders } from '../worker-protocol';
import { PendingCalls } from './pending-calls';
import { isAbsoluteUri, uriPaths } from './uri-paths';

type Status = FileStatus & { isLink: boolean };

/** The editor's files, each of which is fetched when it is first asked for and then remembered. */
export class EditorFileSystem implements FileSystem {
  readonly path: Paths;
  readonly isRemote = true;
  private readonly statuses = new PendingCalls<Status>();
  private readonly listings = new PendingCalls<FolderEntry[]>();
  private readonly contents = new PendingCalls<Uint8Array>();

  constructor(
    private readonly editor: EditorFiles,
    private readonly folders: WorkerFolders,
  ) {
    this.path = uriPaths(folders.workingFolder);
  }

  isBuffer(name: string): boolean {
    return isUri(name) && !(isAbsoluteUri(name) && this.isServed(name));
  }

  keyOf(name: string): string {
    return this.isBuffer(name) ? name : this.path.resolve(name);
  }

  stat(path: string): Status | FileProblem | Pending {
    return this.ask(this.statuses, path, (uri) => this.editor.stat(uri));
  }

  lstat(path: string): FileStatus | FileProblem | Pending {
    const status = this.stat(path);
    return typeof status === 'object' && status.isLink ? { ...status, kind: 'link' } : status;
  }

  /** The editor does not say where a link leads, so a path through one has no real path. */
  realPath(path: string): string | undefined | Pending {
    const target = this.path.resolve(path);
    const statuses = this.stepsTo(target).map((step) => this.stat(step));
    if (statuses.includes(PENDING)) return PENDING;
    return statuses.some((status) => typeof status === 'object' && status.isLink)
      ? undefined
      : target;
  }

  list(folder: string): FolderEntry[] | FileProblem | Pending {
    return this.ask(this.listings, folder, (uri) => this.editor.list(uri));
  }

  read(path: string, maxBytes: number): Uint8Array | FileProblem | Pending {
    return this.ask(this.contents, path, (uri) => this.editor.read(uri, maxBytes), maxBytes);
  }

  readStart(path: string, length: number): Uint8Array | FileProblem | Pending {
    const bytes = this.read(path, Infinity);
    return bytes instanceof Uint8Array ? bytes.subarray(0, length) : bytes;
  }

  async settled(): Promise<void> {
    await Promise.all(
      [this.statuses, this.listings, this.contents].map((calls) => calls.settled()),
    );
  }

  forget(): void {
    for (const calls of [this.statuses, this.listings, this.contents]) calls.forget();
  }

  forgetFailures(): boolean {
    return [this.statuses, this.listings, this.contents]
      .map((calls) => calls.forgetFailures())
      .includes(true);
  }

  private isServed(uri: string): boolean {
    return this.folders.schemes.includes(URI.parse(uri).scheme);
  }

  /** A path and the folders above it, up to a folder that the user has opened. */
  private stepsTo(target: string): string[] {
    const parent = this.path.dirname(target);
    const isOpened = this.folders.workspaceFolders.some(
      (folder) => this.path.resolve(folder) === target,
    );
    return isOpened || parent === target ? [] : [target, ...this.stepsTo(parent)];
  }

  private ask<Result>(
    calls: PendingCalls<Result>,
    path: string,
    call: (uri: string) => Promise<Result | FileProblem>,
    limit = 0,
  ): Result | FileProblem | Pending {
    if (this.isBuffer(path)) return 'missing';
    const uri = this.path.resolve(path);
    if (!this.isServed(uri)) return 'missing';
    return calls.get(`${limit} ${uri}`, async () => {
      const result = await call(uri);
      // The search for hilo.json goes above the open folders, where an editor may refuse every call.
      return result === 'failed' && !this.isInWorkspace(uri) ? 'missing' : result;
    });
  }

  private isInWorkspace(uri: string): boolean {
    return this.folders.workspaceFolders.some((folder) => isInside(this.path, folder, uri));
  }
}
