/** How a script outside the browser reaches the folder that the extension provides. */
export const SCHEME = 'memory';
export const FOLDER_PATH = '/project';

/** The bytes of each file, by its path in the folder. */
type FileBytes = Record<string, Uint8Array>;

/** The extension leaves this in its worker, as the global `memoryFolder`. */
export interface FolderControl {
  /** Makes any missing parents. VS Code sees the folder only after the first call. */
  write(files: FileBytes): void;
  read(name: string): Uint8Array | undefined;
}
