import * as vscode from 'vscode';

const { FileChangeType, FileSystemError, FileType } = vscode;

interface Entry {
  /** Undefined for a folder. */
  bytes: Uint8Array | undefined;
  mtime: number;
}

const typeOf = ({ bytes }: Entry): vscode.FileType => (bytes ? FileType.File : FileType.Directory);
const parentOf = (uri: vscode.Uri): vscode.Uri => vscode.Uri.joinPath(uri, '..');
const keyOf = ({ path }: vscode.Uri): string => path.replace(/\/$/, '');

/** Files in memory. It refuses what a disk would, so that careless callers are found out. */
export class MemoryFileSystem implements vscode.FileSystemProvider {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  /** By path, without a slash at the end. */
  private readonly entries = new Map<string, Entry>([['', { bytes: undefined, mtime: 0 }]]);
  private lastTime = 0;

  /** Every change is reported, watched or not. */
  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  exists(uri: vscode.Uri): boolean {
    return this.entries.has(keyOf(uri));
  }

  /** Every file below a folder, at any depth. */
  filesIn(folder: vscode.Uri): vscode.Uri[] {
    return this.below(folder)
      .filter(([, { bytes }]) => bytes)
      .map(([name]) => vscode.Uri.joinPath(folder, name));
  }

  stat(uri: vscode.Uri): vscode.FileStat {
    const entry = this.find(uri);
    return { type: typeOf(entry), ctime: 0, mtime: entry.mtime, size: entry.bytes?.length ?? 0 };
  }

  readDirectory(uri: vscode.Uri): [string, vscode.FileType][] {
    this.requireFolder(uri);
    return this.below(uri)
      .filter(([name]) => !name.includes('/'))
      .map(([name, entry]) => [name, typeOf(entry)]);
  }

  createDirectory(uri: vscode.Uri): void {
    if (this.exists(uri)) throw FileSystemError.FileExists(uri);
    this.put(uri, undefined);
  }

  readFile(uri: vscode.Uri): Uint8Array {
    const { bytes } = this.find(uri);
    if (!bytes) throw FileSystemError.FileIsADirectory(uri);
    // The caller may change the array, or transfer it to a worker.
    return new Uint8Array(bytes);
  }

  writeFile(
    uri: vscode.Uri,
    bytes: Uint8Array,
    { create, overwrite }: { create: boolean; overwrite: boolean },
  ): void {
    const old = create ? this.entries.get(keyOf(uri)) : this.find(uri);
    if (old && !old.bytes) throw FileSystemError.FileIsADirectory(uri);
    if (old && create && !overwrite) throw FileSystemError.FileExists(uri);
    this.put(uri, new Uint8Array(bytes));
  }

  delete(uri: vscode.Uri, { recursive }: { recursive: boolean }): void {
    this.find(uri);
    const below = this.below(uri).map(([name]) => vscode.Uri.joinPath(uri, name));
    if (below.length > 0 && !recursive) throw new FileSystemError(`${uri.path} is not empty.`);
    for (const each of [uri, ...below]) this.entries.delete(keyOf(each));
    this.changed.fire([{ type: FileChangeType.Deleted, uri }]);
  }

  rename(from: vscode.Uri, to: vscode.Uri, { overwrite }: { overwrite: boolean }): void {
    const { bytes } = this.find(from);
    const below = this.below(from);
    this.requireFolder(parentOf(to));
    if (this.exists(to) && !overwrite) throw FileSystemError.FileExists(to);
    if (this.exists(to)) this.delete(to, { recursive: true });
    this.delete(from, { recursive: true });
    this.put(to, bytes);
    for (const [name, entry] of below) this.put(vscode.Uri.joinPath(to, name), entry.bytes);
  }

  private find(uri: vscode.Uri): Entry {
    const entry = this.entries.get(keyOf(uri));
    if (!entry) throw FileSystemError.FileNotFound(uri);
    return entry;
  }

  private requireFolder(uri: vscode.Uri): void {
    if (this.find(uri).bytes) throw FileSystemError.FileNotADirectory(uri);
  }

  /** What a folder holds, by relative path. Parents come before their children. */
  private below(folder: vscode.Uri): [string, Entry][] {
    const prefix = `${keyOf(folder)}/`;
    return [...this.entries]
      .filter(([key]) => key.startsWith(prefix))
      .map(([key, entry]) => [key.slice(prefix.length), entry]);
  }

  private put(uri: vscode.Uri, bytes: Uint8Array | undefined): void {
    this.requireFolder(parentOf(uri));
    const type = this.exists(uri) ? FileChangeType.Changed : FileChangeType.Created;
    // VS Code misses a change that keeps both the size and the time.
    this.lastTime = Math.max(Date.now(), this.lastTime + 1);
    this.entries.set(keyOf(uri), { bytes, mtime: this.lastTime });
    this.changed.fire([{ type, uri }]);
  }
}
