/** What the language server and the debugger need from wherever they run: Node, or a web worker. */
import type { FileSystem } from '../core/base/file-system';
import type { FileHost } from '../core/base/host';
import type { Localiser } from '../core/base/localiser';
import type { RgbImage } from '../core/base/rgb-image';
import type { FileReach } from '../core/project/confinement';
import type { UnwritableFile } from '../core/project/unwritable-file';

export type Timer = ReturnType<typeof setTimeout>;

export interface ProgramFiles extends FileHost {
  /** Resolves once all that the program wrote has been saved. */
  closeAll(): Promise<void>;
}

export interface ProgramFileListener {
  /** A call that was pending may now go through. */
  wake(): void;
  /** A write that the program took for done has failed. */
  lost(error: UnwritableFile): void;
}

export interface Platform {
  files: FileSystem;
  /** English, unless there are translations for the locale. */
  localiserFor(locale: string | undefined): Localiser;
  /** The name that `files` has for a URI. Any other name stays as it is. */
  pathOfUri(uri: string): string;
  uriOfPath(path: string): string;
  programFiles(reach: FileReach, listener: ProgramFileListener): ProgramFiles;
  /** The file that writing to a name would change. */
  destinationOf(name: string): string;
  /** Rejects with `UnwritableFile`. */
  replaceFile(name: string, bytes: Uint8Array): Promise<void>;
  /** Calls back as soon as the messages that have arrived have had their turn. */
  nextTurn(callback: () => void): void;
  encodePng(image: RgbImage): Uint8Array;
}

export function nextTurn(platform: Platform): Promise<void> {
  return new Promise((resolve) => platform.nextTurn(resolve));
}
