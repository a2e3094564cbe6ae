import fs from 'node:fs';
import type { FileProblem, OpenMode } from '../../core/base/host';
import { type FileReach, fileToOpen, literalTarget } from '../../core/project/confinement';
import type { ProgramFiles } from '../platform';
import { DISK } from './disk';
import { attempt } from './file-problems';
import { isReservedOnWindows } from './windows-names';

const { O_RDONLY, O_RDWR, O_CREAT, O_TRUNC, O_NONBLOCK } = fs.constants;

const FLAGS: Record<OpenMode, number> = {
  read: O_RDONLY,
  update: O_RDWR,
  create: O_RDWR | O_CREAT,
  replace: O_RDWR | O_CREAT | O_TRUNC,
};

interface Handle {
  file: string;
  writable: boolean;
  descriptor: number | undefined;
}

/** The files of a running program, confined to some folders. */
export class NodeFiles implements ProgramFiles {
  private readonly handles: Handle[] = [];

  constructor(private readonly reach: FileReach) {}

  open(name: string, mode: OpenMode): { handle: number; size: number } | FileProblem {
    const { reach } = this;
    if (process.platform === 'win32' && isReservedOnWindows(literalTarget(DISK, reach, name)))
      return 'reserved';
    const file = fileToOpen(DISK, reach, name, mode);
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

  closeAll(): Promise<void> {
    this.handles.forEach((_, handle) => this.close(handle));
    return Promise.resolve();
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
