/** The folder that a window has open, as a test reads and writes it from outside VS Code. */
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { extensionHostOf } from './workers';
import { FOLDER_PATH, type FolderControl, SCHEME } from '../../../scripts/memory-folder/protocol';

declare const memoryFolder: FolderControl;

export type Files = Record<string, string | Uint8Array>;

export abstract class Folder {
  /** How VS Code's address names the folder. */
  abstract readonly location: string;

  /** Makes any missing parents. */
  abstract write(files: Files): Promise<void>;

  /** Undefined if there is no such file. */
  abstract bytes(name: string): Promise<Buffer | undefined>;

  async text(name: string, encoding: BufferEncoding = 'utf8') {
    return (await this.bytes(name))?.toString(encoding);
  }
}

export class DiskFolder extends Folder {
  constructor(readonly location: string) {
    super();
  }

  async write(files: Files) {
    for (const [name, contents] of Object.entries(files)) {
      const file = path.join(this.location, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, contents);
    }
  }

  async bytes(name: string) {
    const file = path.join(this.location, name);
    return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  }
}

/** The folder of scripts/memory-folder. Calls wait until the page has loaded it. */
export class MemoryFolder extends Folder {
  readonly location = `${SCHEME}:${FOLDER_PATH}`;

  constructor(private readonly page: Page) {
    super();
  }

  async write(files: Files) {
    const entries = Object.entries(files).map(([name, data]) => [
      name,
      new Uint8Array(Buffer.from(data)),
    ]);
    const worker = await extensionHostOf(this.page);
    await worker.evaluate(async (given) => {
      // The extension activates some time after its host starts.
      while (!('memoryFolder' in globalThis)) await new Promise((next) => setTimeout(next, 20));
      memoryFolder.write(given);
    }, Object.fromEntries(entries));
  }

  async bytes(name: string) {
    const worker = await extensionHostOf(this.page);
    const bytes = await worker.evaluate((given) => memoryFolder.read(given), name);
    return bytes && Buffer.from(bytes);
  }
}
