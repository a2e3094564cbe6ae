/** Keeps the pipeline view and the heat map up with whichever program is being debugged. */
import * as vscode from 'vscode';
import type { SourceLine } from '../../core/base/source';
import type { ModelsViewModel } from '../../core/models/results';
import type { Options } from '../../core/options/schema';
import type { Timer } from '../../platform/platform';
import { debugCurrentDocument } from '../debugging/launching';
import type { Runs } from '../session/runs';
import type { Webviews } from '../webview/webviews';
import { uriOfName } from '../workspace/names';
import { HeatMap } from './heat-map';
import { MODELS_PAGE } from './markup';
import type { FromView, Tab, ToView } from './protocol';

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
  private chosen: Options = {};
  private picture: ModelsViewModel | undefined;
  private timer: Timer | undefined;

  constructor(
    private readonly webviews: Webviews,
    private readonly runs: Runs,
  ) {}

  /** What a run must be launched with. Undefined while nothing shows the models, which cost time. */
  get wanted(): Options | undefined {
    return this.panel || this.heatMap ? this.chosen : undefined;
  }

  register(): vscode.Disposable[] {
    const { registerCommand } = vscode.commands;
    return [
      registerCommand('hilo.showPipeline', () => this.show('pipeline')),
      registerCommand('hilo.showCaches', () => this.show('caches')),
      registerCommand('hilo.showBranches', () => this.show('branches')),
      registerCommand('hilo.showStatistics', () => this.show('statistics')),
      registerCommand('hilo.toggleHeatMap', () => this.toggleHeatMap(true)),
      this.runs.onDidChange((state) => (state === 'still' ? this.refresh() : this.refreshLater())),
      this.runs.onEvent(({ event, body }) => {
        if (event === 'hilo/started' && body.hasModels && !this.wanted) this.open(true);
      }),
      new vscode.Disposable(() => {
        clearTimeout(this.timer);
        this.panel?.dispose();
        this.heatMap?.dispose();
      }),
    ];
  }

  private async show(tab: Tab): Promise<void> {
    const wasWanted = this.wanted !== undefined;
    this.tab = tab;
    this.open(true);
    this.present(this.picture);
    if (!this.runs.current)
      await debugCurrentDocument({ stopOnEntry: tab === 'pipeline' || tab === 'caches' });
    else await (wasWanted ? this.refresh() : this.apply());
  }

  /** With `runs`, a program that is not being debugged is run for fresh counts. */
  private async toggleHeatMap(runs: boolean): Promise<void> {
    const wasWanted = this.wanted !== undefined;
    this.heatMap?.dispose();
    this.heatMap = this.heatMap ? undefined : new HeatMap();
    const isWanted = (this.panel ?? this.heatMap) !== undefined;
    if (this.runs.current) return wasWanted && isWanted ? this.refresh() : this.apply();
    if (runs && this.heatMap) return debugCurrentDocument({});
    this.present(this.picture);
  }

  private open(preserveFocus: boolean): void {
    if (this.panel) return this.panel.reveal(undefined, preserveFocus);
    this.panel = this.webviews.openPanel(MODELS_PAGE, preserveFocus);
    this.panel.webview.onDidReceiveMessage((message: FromView) => this.receive(message));
    this.panel.onDidDispose(() => {
      this.panel = undefined;
      if (!this.wanted) void this.apply();
    });
  }

  private async receive(message: FromView): Promise<void> {
    if (message.kind === 'reveal') return reveal(message.place);
    if (message.kind === 'heatMap') return this.toggleHeatMap(false);
    if (message.kind === 'settings') {
      this.chosen = { ...this.chosen, ...message.changes };
      for (const name of message.cleared) this.chosen[name] = undefined;
      return this.runs.current ? this.apply() : debugCurrentDocument({ stopOnEntry: true });
    }
    if (message.kind === 'tab') this.tab = message.tab;
    if (message.kind === 'step' && this.runs.current)
      await this.runs.command('hilo/stepCycle', { backwards: message.backwards });
    if (this.runs.current) await this.refresh();
    else this.present(this.picture);
  }

  private async apply(): Promise<void> {
    if (this.runs.current) await this.runs.command('hilo/useModels', { options: this.wanted });
    await this.refresh();
  }

  private refreshLater(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), REFRESH_WHILE_RUNNING_MS);
  }

  private async refresh(): Promise<void> {
    const run = this.runs.current;
    if (!run || !this.wanted) return;
    const withStatistics = this.tab === 'statistics' || this.heatMap !== undefined;
    const { picture } = (await run.ask('hilo/models', { withStatistics })) ?? {};
    if (picture && run === this.runs.current) this.present(picture);
    if (run.state === 'running') this.refreshLater();
  }

  private present(picture: ModelsViewModel | undefined): void {
    const { tab, heatMap } = this;
    this.picture = picture;
    heatMap?.show(picture?.report.stats?.lines ?? []);
    const canStep =
      this.runs.current?.session !== undefined && this.runs.current.state !== 'running';
    const message: ToView = { picture, tab, canStep, hasHeatMap: heatMap !== undefined };
    void this.panel?.webview.postMessage(message);
  }
}
