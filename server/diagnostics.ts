import type { Connection, Diagnostic } from 'vscode-languageserver';
import type { Timer } from '../platform/platform';
import { toDiagnostic } from './conversion';
import type { Workspace } from './workspace';

/** Long enough to gather the edits that arrive together, and too short to be seen. */
const DELAY_MS = 5;
/** A program that takes longer than this to check waits as long for a pause in typing. */
const SLOW_MS = 300;

/** Keeps the editor's diagnostics in step with the open documents and the files that they use. */
export class DiagnosticPublisher {
  private timer: Timer | undefined;
  private delay = DELAY_MS;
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
      this.workspace.settings.ready
        .then(() => this.workspace.withFiles(() => this.publishAndPace()))
        .catch((error: unknown) =>
          this.connection.console.error(
            error instanceof Error ? (error.stack ?? '') : String(error),
          ),
        );
    }, this.delay);
  }

  private publishAndPace(): void {
    const start = performance.now();
    this.publish();
    this.delay = performance.now() - start > SLOW_MS ? SLOW_MS : DELAY_MS;
  }

  private publish(): void {
    const { workspace } = this;
    const byUri = new Map<string, Map<string, Diagnostic>>();
    for (const found of workspace.programs().flatMap(({ diagnostics }) => diagnostics)) {
      const { uri } = workspace.locate(found.span);
      const unique = byUri.get(uri) ?? new Map<string, Diagnostic>();
      const shown = toDiagnostic(found, workspace);
      unique.set(JSON.stringify([found.span.start, shown.message]), shown);
      byUri.set(uri, unique);
    }

    const before = this.published;
    this.published = new Map();
    for (const uri of new Set([...byUri.keys(), ...before.keys(), ...this.touched])) {
      const diagnostics = [...(byUri.get(uri)?.values() ?? [])];
      const text = JSON.stringify(diagnostics);
      if (diagnostics.length > 0) this.published.set(uri, text);
      if (text !== before.get(uri) || this.touched.has(uri)) this.send(uri, diagnostics);
    }
    this.touched.clear();
  }

  /** The version lets an editor drop diagnostics that an edit has overtaken. */
  private send(uri: string, diagnostics: Diagnostic[]): void {
    const offered = this.workspace.client.textDocument?.publishDiagnostics;
    const version = offered?.versionSupport ? this.workspace.versionOf(uri) : undefined;
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
