/** The names that are defined in those of the workspace's sources which no open program uses. */
import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { CancellationToken, SymbolInformation } from 'vscode-languageserver';
import type { Definition } from '../core/assembler/cross-references';
import { attempt } from '../platform/node/file-problems';
import { buildProject } from '../platform/node/project/build';
import { fileKey } from '../platform/node/project/file-identity';
import { filesByDepth, isAssemblyName } from '../platform/node/project/folders';
import { resolveProject } from '../platform/node/project/project';
import { UnreadableFile } from '../platform/node/project/unreadable-file';
import type { Workspace } from './workspace';

/** A home folder may be open. Its search stops after the depth at which it has seen this many files. */
const MOST_FILES_SEEN = 20_000;

function sourcesIn(folder: string): string[] {
  const levels: string[][] = [];
  let seen = 0;
  for (const files of filesByDepth(folder)) {
    levels.push(files.filter(isAssemblyName));
    if ((seen += files.length) > MOST_FILES_SEEN) break;
  }
  return levels.flat();
}

export class UnopenedFiles {
  private known = new Map<string, { version: string; symbols: SymbolInformation[] }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly describe: (definition: Definition) => SymbolInformation,
  ) {}

  /** Only the files that have changed are read again, and other requests are served between them. */
  async symbols(token: CancellationToken): Promise<SymbolInformation[]> {
    const { workspace } = this;
    const used = workspace.programs().flatMap(({ sources }) => sources.map(({ path }) => path));
    const taken = new Set(used.map(fileKey));
    const current: typeof this.known = new Map();
    for (const file of workspace.settings.folders.flatMap(sourcesIn)) {
      if (token.isCancellationRequested) return [];
      const [key, entry] = [fileKey(file), attempt(() => fs.statSync(file))];
      if (taken.has(key) || typeof entry === 'string' || !entry.isFile()) continue;
      taken.add(key);
      const version = `${entry.mtimeMs} ${entry.size}`;
      let found = this.known.get(file);
      if (found?.version !== version) {
        found = { version, symbols: this.definitionsIn(file).map(this.describe) };
        this.known.set(file, found);
        await setImmediate();
      }
      current.set(file, found);
    }
    this.known = current;
    return [...current.values()].flatMap(({ symbols }) => symbols);
  }

  private definitionsIn(file: string): Definition[] {
    const host = this.workspace.hostFor(file);
    try {
      const settings = this.workspace.settings.for(file).options;
      const project = { ...resolveProject({ files: [file], host, settings }), files: [file] };
      const { definitions } = buildProject(project, host, { crossReference: true });
      return definitions.filter(({ span }) => span.source.path === file);
    } catch (error) {
      if (error instanceof UnreadableFile) return [];
      throw error;
    }
  }
}
