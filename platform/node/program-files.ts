import fs from 'node:fs';
import path from 'node:path';
import type { FileHost, FileProblem, OpenMode } from '../../core/base/host';
import { attempt } from './file-problems';
import { confine } from './project/confinement';
import { findFile, isFile } from './project/file-identity';
import { isReservedOnWindows } from './project/paths';

const { O_RDONLY, O_RDWR, O_CREAT, O_TRUNC, O_NONBLOCK } = fs.constants;

const FLAGS: Record<OpenMode, number> = {
  read: O_RDONLY,
  update: O_RDWR,
  create: O_RDWR | O_CREAT,
  replace: O_RDWR | O_CREAT | O_TRUNC,
};

export interface FileReach {
  /** Where a program's file names start from. */
  baseFolder: string;
  /** Where a file to read is looked for next. */
  workingFolder: string;
  /** Only the user may add to these. A project's own files may be someone else's. */
  allowedFolders: readonly string[];
}

interface Handle {
  file: string;
  writable: boolean;
  descriptor: number | undefined;
}

/** The files of a running program, confined to some folders. */
export class NodeFiles implements FileHost {
  private readonly handles: Handle[] = [];

  constructor(private readonly reach: FileReach) {}

  open(name: string, mode: OpenMode): { handle: number; size: number } | FileProblem {
    const { baseFolder, workingFolder, allowedFolders } = this.reach;
    const target = path.resolve(baseFolder, name.replaceAll('\\', '/'));
    if (process.platform === 'win32' && isReservedOnWindows(target)) return 'reserved';
    const existing = (mode === 'read' ? [baseFolder, workingFolder] : [])
      .flatMap((folder) => confine(findFile(name, folder), allowedFolders) ?? [])
      .find(isFile);
    const file = existing ?? confine(target, allowedFolders);
    if (file === undefined) return 'outside';
    return attempt(() => {
      // Opening a named pipe would otherwise wait for ever.
      const descriptor = fs.openSync(file, FLAGS[mode] | O_NONBLOCK);
      const status = fs.fstatSync(descriptor);
      if (!status.isFile()) {
        fs.closeSync(descriptor);
        return 'folder';
      }
      const count = this.handles.push({ file, writable: mode !== 'read', descriptor });
      return { handle: count - 1, size: status.size };
    });
  }

  read(handle: number, position: number, length: number): Uint8Array | FileProblem {
    return this.withDescriptor(handle, (descriptor) => {
      const remaining = Math.max(fs.fstatSync(descriptor).size - position, 0);
      const bytes = new Uint8Array(Math.min(length, remaining));
      return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, position));
    });
  }

  write(handle: number, position: number, bytes: Uint8Array): number | FileProblem {
    return this.withDescriptor(handle, (descriptor) =>
      fs.writeSync(descriptor, bytes, 0, bytes.length, position),
    );
  }

  close(handle: number): true {
    const entry = this.handles[handle];
    if (entry?.descriptor === undefined) return true;
    fs.closeSync(entry.descriptor);
    entry.descriptor = undefined;
    return true;
  }

  closeAll(): void {
    this.handles.forEach((_, handle) => this.close(handle));
  }

  /** Opens the file again if need be: a machine may have gone back to before it was closed. */
  private withDescriptor<Result>(
    handle: number,
    use: (descriptor: number) => Result,
  ): Result | FileProblem {
    const entry = this.handles[handle];
    if (!entry) return 'failed';
    return attempt(() =>
      use((entry.descriptor ??= fs.openSync(entry.file, entry.writable ? O_RDWR : O_RDONLY))),
    );
  }
}
