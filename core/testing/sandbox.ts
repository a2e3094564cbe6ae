/** A world for a program that is the same every time, and that nothing leaks out of. */
import { GrowingBytes } from '../base/growing-bytes';
import type { ConsoleHost, FileHost, FileProblem, Host, OpenMode } from '../base/host';
import { ConsoleDialogs } from '../machine/console-dialogs';
import { Faulted } from '../machine/fault';
import { InputBuffer } from '../machine/input-buffer';

/** Finds the file that a program means by a name. One that does not exist has no contents. */
export type FileFinder = (
  name: string,
  mode: OpenMode,
) => { path: string; read(): Uint8Array | FileProblem } | 'outside';

/** Reads real files, and keeps what is written in memory. */
class SandboxFiles implements FileHost {
  /** The last name that the program asked for in vain. */
  unopened: string | undefined;
  private readonly handles = new Map<string, number>();
  private readonly files: GrowingBytes[] = [];

  constructor(
    private readonly findFile: FileFinder,
    private readonly spend: (bytes: number) => void,
  ) {}

  open(name: string, mode: OpenMode): { handle: number; size: number } | FileProblem {
    const found = this.findFile(name, mode);
    if (found === 'outside') throw new Faulted({ code: 'outside-file', name });
    const handle = this.handles.get(found.path) ?? this.files.length;
    let file = mode === 'replace' ? new GrowingBytes() : this.files[handle];
    if (!file) {
      const contents = found.read();
      if (typeof contents === 'string' && (contents !== 'missing' || mode !== 'create')) {
        this.unopened = name;
        return contents;
      }
      file = new GrowingBytes(typeof contents === 'string' ? undefined : contents);
    }
    if (!this.handles.has(found.path)) this.spend(found.path.length);
    this.handles.set(found.path, handle);
    this.files[handle] = file;
    return { handle, size: file.length };
  }

  read(handle: number, position: number, length: number): Uint8Array | FileProblem {
    return this.files[handle]?.contents.slice(position, position + length) ?? 'failed';
  }

  write(handle: number, position: number, bytes: Uint8Array): number {
    this.spend(bytes.length);
    this.files[handle]?.write(position, bytes);
    return bytes.length;
  }

  close(): true {
    // A file stays, so that the program can open it again.
    return true;
  }
}

const NO_FILES: FileFinder = (path) => ({ path, read: () => 'missing' });

export class Sandbox {
  readonly host: Host;
  readonly files: SandboxFiles;
  private readonly printed = new GrowingBytes();

  /** `maxBytes` is for everything that the program writes, to the console and to files. */
  constructor(wholeInput: string, maxBytes: number, findFile = NO_FILES) {
    const { printed } = this;
    const input = new InputBuffer();
    input.append(new TextEncoder().encode(wholeInput));
    input.end();
    let [spent, seed] = [0, 0];
    const spend = (bytes: number): void => {
      if ((spent += bytes) > maxBytes) throw new Faulted({ code: 'output-limit', maxBytes });
    };
    const console: ConsoleHost = {
      write(stream, bytes) {
        spend(bytes.length);
        if (stream === 'stdout') printed.write(printed.length, bytes);
        return true;
      },
      warn: () => true,
      readLine: (most, wholeEnding) => input.readLine(most, wholeEnding),
      readKey: () => input.readKey(),
    };
    this.files = new SandboxFiles(findFile, spend);
    this.host = {
      console,
      files: this.files,
      dialogs: new ConsoleDialogs(console),
      clock: { now: () => 0, sleep: () => true },
      devices: {
        isAttended: false,
        pollKey: () => input.readKey(),
        rest: () => true,
        play: () => undefined,
      },
      entropy: () => ++seed,
    };
  }

  /** What the program has printed on standard output. */
  get output(): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.printed.contents);
  }
}
