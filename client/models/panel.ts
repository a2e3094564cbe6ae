/** Keeps the pipeline view and the heat map up with whichever program is being debugged. */
import * as vscode from 'vscode';
import { fromTable } from '../../core/base/message';
import type { SourceLine } from '../../core/base/source';
import type { ModelsViewModel } from '../../core/models/results';
import type { Timer } from '../../platform/platform';
import { debugCurrentDocument } from '../debugging/starting';
import type { SourceChanges } from '../debugging/source-changes';
import type { Runs } from '../session/runs';
import { nextStopShown } from '../webview/next-stop';
import { KEEP_FOCUS } from '../webview/protocol';
import type { Webviews } from '../webview/webviews';
import { currentDocument, documentOfCommand } from '../workspace/documents';
import { l10n } from '../workspace/language';
import { uriOfName } from '../workspace/names';
import { HeatMap } from './heat-map';
import { MODELS_PAGE } from './markup';
import { type ChosenSettings, type FromView, type Tab, TABS, type ToView } from './protocol';

const REFRESH_WHILE_RUNNING_MS = 500;

async function reveal({ file, line }: SourceLine): Promise<void> {
  const uri = uriOfName(file);
  // An image's disassembly is no file, and cannot be opened.
  const [document] = await Promise.allSettled([vscode.workspace.openTextDocument(uri)]);
  if (document.status === 'rejected') return;
  const editor = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === uri.toString(),
  );
  await vscode.window.showTextDocument(uri, {
    viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(line - 1, 0, line - 1, 0),
  });
}

export class ModelsPanel {
  private panel: vscode.WebviewPanel | undefined;
  private tab: Tab = 'pipeline';
  private heatMap: HeatMap | undefined;
  /** The settings changed in the view, which last as long as the window. */
  private chosen: ChosenSettings = {};
  private picture: ModelsViewModel | undefined;
  /** Whether the models began in the middle of a moving run, and should go over it once it rests. */
  private hasMissedStart = false;
  private isStepping = false;
  private timer: Timer | undefined;

  constructor(
    private readonly webviews: Webviews,
    private readonly runs: Runs,
    private readonly sourceChanges: SourceChanges,
  ) {}

  /** What a run must be launched with. Undefined while nothing shows the models, which cost time. */
  get wanted(): ChosenSettings | undefined {
    return this.panel || this.heatMap ? this.chosen : undefined;
  }

  register(): vscode.Disposable[] {
    const { registerCommand } = vscode.commands;
    return [
      registerCommand('hilo.showPipeline', (source?: unknown) => this.show('pipeline', source)),
      registerCommand('hilo.showCaches', () => this.show('caches')),
      registerCommand('hilo.showBranches', () => this.show('branches')),
      registerCommand('hilo.showStatistics', () => this.show('statistics')),
      registerCommand('hilo.toggleHeatMap', () => this.toggleHeatMapOfDocument()),
      this.runs.onDidChange((state) => (state === 'still' ? this.refresh() : this.refreshLater())),
      this.runs.onEvent(({ event, body }) => {
        if (event !== 'hilo/started') return;
        this.hasMissedStart = false;
        if (body.hasModels && !this.wanted) this.open(true);
      }),
      new vscode.Disposable(() => {
        clearTimeout(this.timer);
        this.panel?.dispose();
        this.heatMap?.dispose();
      }),
    ];
  }

  private async show(tab: Tab, source?: unknown): Promise<void> {
    await this.runs.turnTo(await documentOfCommand(source));
    const wasWanted = this.wanted !== undefined;
    this.tab = tab;
    this.open(!this.runs.current);
    this.present(this.picture);
    if (!this.runs.current)
      await debugCurrentDocument({ stopOnEntry: tab === 'pipeline' || tab === 'caches' });
    else await (wasWanted ? this.refresh() : this.apply());
  }

  /** It runs the current document if there are no counts for its present text. */
  private async toggleHeatMapOfDocument(): Promise<void> {
    const { runs, sourceChanges, heatMap: wasShown } = this;
    if (!wasShown) await runs.turnTo(currentDocument());
    if (!wasShown && sourceChanges.hasChanged) runs.forgetEnded();
    await this.toggleHeatMap();
    if (this.heatMap && !runs.current) await debugCurrentDocument({});
  }

  private async toggleHeatMap(): Promise<void> {
    const wasWanted = this.wanted !== undefined;
    this.heatMap?.dispose();
    this.heatMap = this.heatMap ? undefined : new HeatMap();
    const isWanted = (this.panel ?? this.heatMap) !== undefined;
    if (this.runs.current) return wasWanted && isWanted ? this.refresh() : this.apply();
    this.present(this.picture);
  }

  private open(preserveFocus: boolean): void {
    if (this.panel) return this.panel.reveal(undefined, preserveFocus);
    this.panel = this.webviews.openPanel(MODELS_PAGE, preserveFocus, (message: FromView) =>
      this.receive(message),
    );
    this.panel.onDidDispose(() => {
      this.panel = undefined;
      if (!this.wanted) void this.apply();
    });
  }

  private async receive(message: FromView): Promise<void> {
    if (message.kind === 'reveal') return reveal(message.place);
    if (message.kind === 'heatMap') return this.toggleHeatMap();
    if (message.kind === 'settings') {
      this.chosen = { ...this.chosen, ...message.changes };
      return this.apply();
    }
    if (message.kind === 'tab') this.tab = message.tab;
    if (message.kind === 'step') await this.step(message.backwards);
    await this.refresh();
  }

  private async step(backwards: boolean): Promise<void> {
    this.isStepping = true;
    this.present(this.picture);
    const stop = nextStopShown(this.runs);
    const answer = await this.runs.current?.ask('hilo/stepCycle', { backwards });
    // VS Code gives the editor the focus at each stop, but the next key is meant for this view.
    if (answer?.moves && (await stop)) await this.panel?.webview.postMessage(KEEP_FOCUS);
    this.isStepping = false;
  }

  private async apply(): Promise<void> {
    this.hasMissedStart = this.runs.current?.state === 'running';
    await this.runs.command('hilo/useModels', { options: this.wanted, quietly: true });
    await this.refresh();
  }

  private refreshLater(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), REFRESH_WHILE_RUNNING_MS);
  }

  private async refresh(): Promise<void> {
    const run = this.runs.current;
    if (!this.wanted) return;
    const withStatistics = this.tab === 'statistics' || this.heatMap !== undefined;
    const answer = await run?.ask('hilo/models', { withStatistics });
    if (run !== this.runs.current) return;
    const picture = answer?.picture;
    if (this.hasMissedStart && picture?.canReplayAll && run?.state !== 'running')
      return this.apply();
    const isReplaying = answer !== undefined && !picture;
    this.present(isReplaying ? this.picture : picture, isReplaying);
    if (run?.state === 'running' || isReplaying) this.refreshLater();
  }

  private present(picture: ModelsViewModel | undefined, isReplaying = false): void {
    const { tab, heatMap, chosen, panel } = this;
    const run = this.runs.current;
    this.picture = picture;
    heatMap?.show(picture?.report.stats?.lines ?? []);
    if (!panel) return;
    panel.title = l10n.text(fromTable(TABS[tab]));
    void panel.webview.postMessage({
      picture,
      chosen,
      tab,
      state: run?.state,
      canStep: run?.session !== undefined && run.state !== 'running' && !isReplaying,
      isStepping: this.isStepping,
      isReplaying,
      hasHeatMap: heatMap !== undefined,
    } satisfies ToView);
  }
}
