/** Notices when a file of the current run is no longer the text that it was at the launch. */
import * as vscode from 'vscode';
import type { ProgramRun } from '../session/program-run';
import type { Runs } from '../session/runs';
import { nameOfDocument } from '../workspace/documents';
import { LANGUAGE } from '../workspace/settings';

/** By file name. The text is the editor's own, since the debugger may have found another encoding. */
interface Sources {
  launched: Map<string, string>;
  edited: Set<string>;
}

export class SourceChanges implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly ofRuns = new WeakMap<ProgramRun, Sources>();
  private nextLaunch = new Map<string, string>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly runs: Runs) {
    this.subscriptions = [
      runs.onEvent(({ run, event }) => event === 'hilo/started' && this.follow(run)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.compare(document)),
      vscode.workspace.onDidOpenTextDocument((document) => this.compare(document)),
    ];
  }

  get hasChanged(): boolean {
    const run = this.runs.current;
    return run !== undefined && Boolean(this.ofRuns.get(run)?.edited.size);
  }

  /** Call when a launch takes the editor's texts. The user can type before the run starts. */
  noteLaunch(): void {
    this.nextLaunch = new Map(
      vscode.workspace.textDocuments
        .filter(({ languageId }) => languageId === LANGUAGE)
        .map((document) => [nameOfDocument(document), document.getText()]),
    );
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions, this.changed).dispose();
  }

  private follow(run: ProgramRun): void {
    this.ofRuns.set(run, { launched: new Map(this.nextLaunch), edited: new Set() });
    this.changed.fire();
    for (const document of vscode.workspace.textDocuments) void this.compare(document);
  }

  private async compare(document: vscode.TextDocument): Promise<void> {
    const run = this.runs.current;
    const sources = run && this.ofRuns.get(run);
    if (!sources || document.languageId !== LANGUAGE) return;
    const { launched, edited } = sources;
    const name = nameOfDocument(document);
    // A file that was closed at the launch is taken to be as it was then.
    if (!launched.has(name)) launched.set(name, document.getText());
    const differs = (): boolean => document.getText() !== launched.get(name);
    if (differs() === edited.has(name) || !(await run.includes(document))) return;
    if (differs()) edited.add(name);
    else edited.delete(name);
    this.changed.fire();
  }
}
