/** The names that are defined in those of the workspace's sources which no open program uses. */
import type { CancellationToken, SymbolInformation } from 'vscode-languageserver';
import type { Definition } from '../core/assembler/cross-references';
import type { FileSystem } from '../core/base/file-system';
import { buildProject } from '../core/project/build';
import { statusOf } from '../core/project/file-identity';
import { isAssemblyName } from '../core/project/file-roles';
import { filesByDepth } from '../core/project/folders';
import { resolveProject } from '../core/project/project';
import { UnreadableFile } from '../core/project/unreadable-file';
import { nextTurn } from '../platform/platform';
import type { Workspace } from './workspace';

/** A home folder may be open. Its search stops after the depth at which it has seen this many files. */
const MOST_FILES_SEEN = 20_000;

function sourcesIn(disk: FileSystem, folder: string): string[] {
  const levels: string[][] = [];
  let seen = 0;
  for (const files of filesByDepth(disk, folder)) {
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
    const disk = workspace.platform.files;
    workspace.forgetFailures();
    const programs = await workspace.withFiles(() => workspace.programs());
    const taken = new Set(
      programs.flatMap(({ sources }) => sources.map(({ path }) => disk.keyOf(path))),
    );
    const files = await workspace.withFiles(() =>
      workspace.settings.folders.flatMap((folder) => sourcesIn(disk, folder)),
    );
    const current: typeof this.known = new Map();
    for (const file of files) {
      if (token.isCancellationRequested) return [];
      const [key, status] = [
        disk.keyOf(file),
        await workspace.withFiles(() => statusOf(disk, file)),
      ];
      if (taken.has(key) || status?.kind !== 'file') continue;
      taken.add(key);
      let found = this.known.get(file);
      if (found?.version !== status.version) {
        const definitions = await workspace.withFiles(() => this.definitionsIn(file));
        found = { version: status.version, symbols: definitions.map(this.describe) };
        this.known.set(file, found);
        await nextTurn(workspace.platform);
      }
      current.set(file, found);
    }
    this.known = current;
    return [...current.values()].flatMap(({ symbols }) => symbols);
  }

  private definitionsIn(file: string): Definition[] {
    const view = this.workspace.filesFor(file);
    try {
      const settings = this.workspace.settings.for(file).options;
      const project = { ...resolveProject({ files: [file], ...view, settings }), files: [file] };
      const { definitions } = buildProject(project, view, { crossReference: true });
      return definitions.filter(({ span }) => span.source.path === file);
    } catch (error) {
      if (error instanceof UnreadableFile) return [];
      throw error;
    }
  }
}
