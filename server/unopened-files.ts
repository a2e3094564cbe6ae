/** The names that are defined in those of the workspace's sources which no open program uses. */
import type { CancellationToken, SymbolInformation } from 'vscode-languageserver';
import type { Definition } from '../core/assembler/cross-references';
import { statusOf } from '../core/project/file-identity';
import { nextTurn } from '../platform/platform';
import type { Workspace } from './workspace';
import { assembleAlone, sourcesIn } from './workspace-sources';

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
    const { definitions = [] } = assembleAlone(this.workspace, file) ?? {};
    return definitions.filter(({ span }) => span.source.path === file);
  }
}
