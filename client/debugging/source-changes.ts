/** Notices when a file of the current run is no longer the text that was assembled. */
import * as vscode from 'vscode';
import type { ProgramRun } from '../session/program-run';
import type { Runs } from '../session/runs';
import { nameOfDocument } from '../workspace/documents';

function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The debugger may have found another encoding for a saved file, so there only ASCII is compared. */
function isSameText(document: vscode.TextDocument, assembled: string): boolean {
  const comparable = (text: string): string =>
    withPlainLineEnds(document.isDirty ? text : text.replace(/[^\0-\x7f]/g, ''));
  return comparable(document.getText()) === comparable(assembled);
}

export class SourceChanges implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  /** By file name. It is undefined for a file that is no part of the program. */
  private assembled = new Map<string, Promise<string | undefined>>();
  private readonly edited = new Set<string>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly runs: Runs) {
    let shown: ProgramRun | undefined;
    this.subscriptions = [
      runs.onEvent(({ event }) => event === 'hilo/started' && this.startAfresh()),
      runs.onDidChange(() => {
        if (runs.current !== shown) this.startAfresh();
        shown = runs.current;
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.compare(document)),
      vscode.workspace.onDidOpenTextDocument((document) => this.compare(document)),
    ];
  }

  get hasChanged(): boolean {
    return this.edited.size > 0;
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions, this.changed).dispose();
  }

  private startAfresh(): void {
    this.assembled = new Map();
    this.edited.clear();
    this.changed.fire();
    for (const { document } of vscode.window.visibleTextEditors) void this.compare(document);
  }

  private async compare(document: vscode.TextDocument): Promise<void> {
    const { assembled, edited, hasChanged } = this;
    const run = this.runs.current;
    const path = nameOfDocument(document);
    if (!run) return;
    const asked =
      assembled.get(path) ??
      run.ask('source', { source: { path }, sourceReference: 0 }).then((found) => found?.content);
    assembled.set(path, asked);
    const text = await asked;
    if (text === undefined || assembled !== this.assembled) return;
    if (isSameText(document, text)) edited.delete(path);
    else edited.add(path);
    if (this.hasChanged !== hasChanged) this.changed.fire();
  }
}
