/** The browser's worker bundles on threads of Node, over an editor whose files are in memory. */
import { expose } from 'comlink';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { URI } from 'vscode-uri';
import { spawnNodeWorker } from '../../platform/node/spawn-worker';
import type { EditorFiles } from '../../platform/worker-protocol';

export const FOLDER = 'memory://host/my project';

export function uriOf(name: string) {
  return URI.parse(FOLDER)
    .with({ path: path.posix.resolve('/my project', name) })
    .toString();
}

export class MemoryEditor {
  readonly files: Map<string, Uint8Array>;
  /** The names of the files whose contents a worker has asked for. */
  readonly readNames: string[] = [];
  readonly links = new Set<string>();
  /** The names for which every call fails, as when the network is down. */
  readonly failing = new Set<string>();
  isReadOnly = false;

  constructor(files: Record<string, string | Uint8Array>) {
    this.files = new Map(
      Object.entries(files).map(([name, contents]) => [name, Buffer.from(contents)]),
    );
  }

  text(name: string) {
    return this.files.has(name) ? Buffer.from(this.files.get(name)!).toString() : undefined;
  }

  /** Gives the port on which the worker serves its protocol. */
  start(bundle: string, settings?: object) {
    const [protocol, files] = [new MessageChannel(), new MessageChannel()];
    const bundleFolder = path.resolve('dist') + path.sep;
    const worker = spawnNodeWorker(`${bundleFolder}${bundle}-worker.js`, (error) => {
      throw error;
    });
    expose(this.service(), files.port1);
    worker.start({
      port: protocol.port2,
      filesPort: files.port2,
      bundleFolder,
      language: { tag: 'en', bundle: undefined },
      settings,
      schemes: ['memory'],
      workspaceFolders: [uriOf('.')],
      workingFolder: uriOf('.'),
    });
    onTestFinished(() => worker.terminate());
    return protocol.port1;
  }

  private entriesOf(folder: string) {
    const below = [...this.files.keys()].map((name) =>
      path.posix.relative(folder, name).split('/'),
    );
    const kinds = below
      .filter(([first]) => first !== '..' && first !== '')
      .map(([name, ...rest]) => [name, rest.length > 0 ? 'folder' : 'file'] as const);
    return Array.from(new Map(kinds), ([name, kind]) => ({ name, kind }));
  }

  private service(): EditorFiles {
    const nameOf = (uri: string) => path.posix.relative('/my project', URI.parse(uri).path) || '.';
    const isFolder = (name: string) => this.entriesOf(name).length > 0;
    return {
      stat: async (uri) => {
        const name = nameOf(uri);
        if (this.failing.has(name)) return 'failed';
        if (!this.files.has(name) && !isFolder(name)) return 'missing';
        const kind = this.files.has(name) ? 'file' : 'folder';
        return { kind, version: this.text(name) ?? '', isLink: this.links.has(name) };
      },
      list: async (uri) => {
        if (this.failing.has(nameOf(uri))) return 'failed';
        return isFolder(nameOf(uri)) ? this.entriesOf(nameOf(uri)) : 'missing';
      },
      read: async (uri) => {
        this.readNames.push(nameOf(uri));
        if (this.failing.has(nameOf(uri))) return 'failed';
        return this.files.get(nameOf(uri)) ?? 'missing';
      },
      write: async (uri, bytes) => {
        if (this.isReadOnly) return 'denied';
        if (!isFolder(path.posix.dirname(nameOf(uri)))) return 'missing';
        this.files.set(nameOf(uri), bytes);
        return true;
      },
    };
  }
}
