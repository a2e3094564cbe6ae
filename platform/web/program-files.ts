/** An editor reads and writes only whole files, so a program's files are held in memory and saved from there. */
import { type FileSystem, withFiles } from '../../core/base/file-system';
import { GrowingBytes } from '../../core/base/growing-bytes';
import { type FileProblem, type OpenMode, type Pending, PENDING } from '../../core/base/host';
import { MEGABYTE } from '../../core/base/numbers';
import { type FileReach, fileToOpen } from '../../core/project/confinement';
import { unwritable } from '../../core/project/unwritable-file';
import type { ProgramFileListener, ProgramFiles, Timer } from '../platform';
import type { EditorFiles } from '../worker-protocol';

const LARGEST_FILE = 500 * MEGABYTE;
/** How soon a file that the program has not closed shows what was written to it. */
const SAVING_DELAY_MS = 200;

type Opened = { handle: number; size: number } | FileProblem;

interface HeldFile {
  path: string;
  bytes: GrowingBytes;
  isChanged: boolean;
  savesUnderWay: number;
}

export class BufferedFiles implements ProgramFiles {
  /** All the handles on one path share their `HeldFile`. */
  private readonly handles: HeldFile[] = [];
  private opening: { call: string; answer: Opened | Pending } | undefined;
  private lastSave = Promise.resolve();
  private timer: Timer | undefined;

  constructor(
    private readonly editor: EditorFiles,
    private readonly disk: FileSystem,
    private readonly reach: FileReach,
    private readonly listener: ProgramFileListener,
  ) {}

  open(name: string, mode: OpenMode): Opened | Pending {
    const call = `${mode} ${name}`;
    if (this.opening?.call !== call) this.startOpening(call, this.load(name, mode));
    const { answer = PENDING } = this.opening ?? {};
    if (answer !== PENDING) this.opening = undefined;
    return answer;
  }

  read(handle: number, position: number, length: number): Uint8Array | FileProblem {
    return this.handles[handle]?.bytes.contents.slice(position, position + length) ?? 'failed';
  }

  write(handle: number, position: number, bytes: Uint8Array): number | FileProblem {
    const file = this.handles[handle];
    if (!file || position + bytes.length > LARGEST_FILE) return 'failed';
    file.bytes.write(position, bytes);
    file.isChanged = true;
    this.timer ??= setTimeout(() => this.saveInBackground(), SAVING_DELAY_MS);
    return bytes.length;
  }

  close(handle: number): true | Pending {
    const file = this.handles[handle];
    return file ? this.save(file) : true;
  }

  closeAll(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const file of this.handles) this.save(file);
    return this.lastSave;
  }

  private startOpening(call: string, result: Promise<Opened>): void {
    const opening: typeof this.opening = { call, answer: PENDING };
    this.opening = opening;
    void result.then((answer) => {
      opening.answer = answer;
      this.listener.wake();
    });
  }

  private async load(name: string, mode: OpenMode): Promise<Opened> {
    const { disk } = this;
    disk.forget();
    const path = await withFiles(disk, () => fileToOpen(disk, this.reach, name, mode));
    if (path === undefined) return 'outside';
    const held = this.handles.find((file) => file.path === path);
    const isNewerHere = held && (held.isChanged || held.savesUnderWay > 0) && mode !== 'replace';
    // Left for the timer, the old bytes could be saved after the file has been emptied.
    if (held && mode === 'replace') this.save(held);
    const contents = isNewerHere ? held.bytes.contents : await this.contentsFor(path, mode);
    if (typeof contents === 'string') return contents;
    const file = held ?? { path, bytes: new GrowingBytes(), isChanged: false, savesUnderWay: 0 };
    file.bytes = new GrowingBytes(contents);
    return { handle: this.handles.push(file) - 1, size: contents.length };
  }

  /** A new file is made at once, so that a folder that cannot be written fails the `open`. */
  private async contentsFor(path: string, mode: OpenMode): Promise<Uint8Array | FileProblem> {
    const found = mode === 'replace' ? 'missing' : await this.editor.read(path, LARGEST_FILE);
    if (found !== 'missing' || mode === 'read' || mode === 'update') return found;
    const empty = new Uint8Array(0);
    const written = await this.editor.write(path, empty);
    return written === true ? empty : written;
  }

  /** A slow file system gets one copy of a growing file at a time. */
  private saveInBackground(): void {
    for (const file of this.handles) if (file.savesUnderWay === 0) this.save(file);
    const isBehind = this.handles.some(({ isChanged }) => isChanged);
    this.timer = isBehind ? setTimeout(() => this.saveInBackground(), SAVING_DELAY_MS) : undefined;
  }

  private save(file: HeldFile): true | Pending {
    if (file.isChanged) {
      file.isChanged = false;
      file.savesUnderWay++;
      this.lastSave = this.editor.write(file.path, file.bytes.contents.slice()).then((result) => {
        file.savesUnderWay--;
        if (result !== true) this.listener.lost(unwritable(file.path, result));
        this.listener.wake();
      });
    }
    return file.savesUnderWay > 0 ? PENDING : true;
  }
}
