import type { Connection, Diagnostic } from 'vscode-languageserver';
import { pathKey } from '../cli/host/paths';
import { toDiagnostic } from './conversion';
import type { Analysis, Workspace } from './workspace';

/** Long enough to gather the edits that arrive together, and too short to be seen. */
const DELAY_MS = 5;

/** Keeps the editor's diagnostics in step with the open documents and the files that they use. */
export class DiagnosticPublisher {
  private timer: NodeJS.Timeout | undefined;
  private published = new Map<string, string>();
  private readonly touched = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  /** The document named, if any, is published even if its diagnostics stay the same. */
  schedule(uri?: string): void {
    if (uri !== undefined) this.touched.add(uri);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      try {
        this.publish();
      } catch (error) {
        this.connection.console.error(error instanceof Error ? (error.stack ?? '') : String(error));
      }
    }, DELAY_MS);
  }

  /** A file that another open one includes makes sense only there, so it is not judged alone. */
  private programs(): Analysis[] {
    const all = this.workspace.openUris.flatMap((uri) => this.workspace.analyse(uri) ?? []);
    const uses = (user: Analysis, { source }: Analysis): boolean =>
      user.sources.some(({ path }) => pathKey(path) === pathKey(source.path));
    return all.filter(
      (analysis) => !all.some((other) => uses(other, analysis) && !uses(analysis, other)),
    );
  }

  private publish(): void {
    const { workspace } = this;
    const byUri = new Map<string, Map<string, Diagnostic>>();
    for (const found of this.programs().flatMap(({ diagnostics }) => diagnostics)) {
      const { uri } = workspace.locate(found.span);
      const unique = byUri.get(uri) ?? new Map<string, Diagnostic>();
      unique.set(`${found.span.start} ${found.code}`, toDiagnostic(found, workspace.locate));
      byUri.set(uri, unique);
    }

    const before = this.published;
    this.published = new Map();
    for (const uri of new Set([...byUri.keys(), ...before.keys(), ...this.touched])) {
      const diagnostics = [...(byUri.get(uri)?.values() ?? [])];
      const text = JSON.stringify(diagnostics);
      if (diagnostics.length > 0) this.published.set(uri, text);
      if (text !== before.get(uri) || this.touched.has(uri))
        void this.connection.sendDiagnostics({ uri, diagnostics });
    }
    this.touched.clear();
  }
}
