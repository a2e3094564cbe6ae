/** Opens the devices view when a program has something to show, and connects the two. */
import * as vscode from 'vscode';
import type { Note } from '../../core/base/device-protocol';
import type { DevicesAnswer, HiloEvents, HiloRequests } from '../../debugger/protocol';
import type { ProgramRun } from '../session/program-run';
import type { RunEvent, Runs } from '../session/runs';
import type { Terminals } from '../terminal/terminals';
import type { Webviews } from '../webview/webviews';
import { documentOfCommand, saveBase64 } from '../workspace/documents';
import { l10n } from '../workspace/language';
import { earlyDisplay } from './early-display';
import { DEVICES_PAGE } from './markup';
import type { FromView, ToView } from './protocol';
import { SAVED_DISPLAYS } from './saved-choices';
import type { Speeds } from './speeds';

/** Notes wait for a view that is still loading, but only the last few. */
const MOST_EARLY_NOTES = 4;

async function savePng(png: string): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, 'display.png'),
    filters: { [l10n.t('PNG image')]: ['png'] },
  });
  if (target) await saveBase64(target, png);
}

/** What the panel knows of a run. */
interface FollowedRun {
  program: ProgramRun;
  /** What the program's own comments or options say of the display. */
  configured: string | undefined;
  /** Whether the view has been opened for it, so that closing it is final. */
  wasShown: boolean;
}

class DevicesPanel {
  private panel: vscode.WebviewPanel | undefined;
  /** Undefined once the view has loaded. */
  private earlyNotes: Note[] | undefined;
  private wantsDisplay = false;
  /** The program that the display was asked for with. */
  private wantedFor: string | undefined;
  private readonly followed = new WeakMap<ProgramRun, FollowedRun>();
  /** The program that the view was opened for, if nothing has run yet. */
  private document: vscode.TextDocument | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly webviews: Webviews,
    private readonly runs: Runs,
    private readonly speeds: Speeds,
    private readonly terminals: Terminals,
  ) {}

  private get run(): FollowedRun | undefined {
    const { current } = this.runs;
    return current && this.followed.get(current);
  }

  async showDisplay(source: unknown): Promise<void> {
    const document = await documentOfCommand(source);
    await this.runs.turnTo(document);
    this.wantsDisplay = true;
    this.wantedFor = this.runs.current?.programKey;
    this.document = document ?? this.document;
    this.open(false);
    this.post({ kind: 'changed', wantsDisplay: true });
  }

  hear({ run: program, event, body }: RunEvent): void {
    if (event === 'hilo/started') this.follow(program, body);
    const { run } = this;
    if (run?.program !== program) return;
    if (event === 'hilo/showDevices') this.prompt(run, body);
    // Someone who sees a keypad types, and the keys must not go into the source.
    if (event === 'hilo/devicesUsed' && Object.keys(body.panel).length > 0)
      this.openOnce({ takesFocus: program.devices.usesKeypad });
    if (event !== 'hilo/note') return;
    this.openOnce();
    if (this.earlyNotes) this.earlyNotes = [...this.earlyNotes, body].slice(-MOST_EARLY_NOTES);
    else this.post({ kind: 'note', note: body });
  }

  /** Someone who runs a game again starts to type before it has first read a key. */
  expect({ programKey }: ProgramRun): void {
    const last = this.runs.current;
    const isSame = last?.programKey === programKey;
    if (isSame && last?.devices.usesKeyboard && this.panel?.visible) this.open(false);
  }

  post(message: ToView): void {
    void this.panel?.webview.postMessage(message);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private follow(program: ProgramRun, started: HiloEvents['hilo/started']): void {
    const { context } = this;
    const { configuredDisplay: configured, hasDisplay } = started;
    this.wantedFor ??= program.programKey;
    this.wantsDisplay &&= this.wantedFor === program.programKey;
    this.followed.set(program, { program, configured, wasShown: false });
    const saved = SAVED_DISPLAYS.get(context, program.configuration);
    if (saved?.isEarly)
      void SAVED_DISPLAYS.set(context, program.configuration, {
        chosen: saved.chosen,
        over: configured,
      });
    if (hasDisplay) this.openOnce();
    this.post({ kind: 'changed', isNewRun: true });
  }

  private prompt(
    run: FollowedRun,
    { hasDisplay, takesFocus }: HiloEvents['hilo/showDevices'],
  ): void {
    const { drivesRobot, usesKeyboard } = run.program.devices;
    // The robot's view takes the keys that steer it.
    if (drivesRobot && !hasDisplay)
      return takesFocus ? void vscode.commands.executeCommand('hilo.showRobot') : undefined;
    if (!takesFocus) return this.openOnce();
    if (this.panel || !run.wasShown) this.open(false);
    else if (usesKeyboard) this.terminals.focus(run.program);
    run.wasShown = true;
  }

  private openOnce({ takesFocus } = { takesFocus: false }): void {
    if (!this.run || this.run.wasShown) return;
    this.run.wasShown = true;
    this.open(!takesFocus);
  }

  private open(preserveFocus: boolean): void {
    if (this.panel) {
      this.panel.reveal(undefined, preserveFocus);
      if (!preserveFocus) this.post({ kind: 'focus' });
      return;
    }
    this.earlyNotes = [];
    this.panel = this.webviews.openPanel(DEVICES_PAGE, preserveFocus, (message: FromView) =>
      this.receive(message),
    );
    this.panel.onDidDispose(() => {
      this.panel = undefined;
      this.wantsDisplay = false;
    });
  }

  private async receive(message: FromView): Promise<void> {
    for (const note of this.earlyNotes ?? []) this.post({ kind: 'note', note });
    this.earlyNotes = undefined;
    const { run, speeds } = this;
    if (message.kind === 'save') return savePng(message.png);
    if (message.kind === 'speed') return speeds.choose(message.choice);
    if (message.kind === 'input') return void run?.program.ask('hilo/deviceInput', message.input);
    const answer = await this.fetch(message.query);
    this.post({
      kind: 'state',
      answer,
      run: run?.program.state ?? 'none',
      usesKeyboard: run?.program.devices.usesKeyboard ?? false,
      speed: speeds.current,
    });
  }

  private async fetch(query: HiloRequests['hilo/devices']): Promise<DevicesAnswer | undefined> {
    const { run, context, document, wantsDisplay } = this;
    const { display: chosen } = query;
    if (!run) return document && earlyDisplay(context, document, chosen);
    if (chosen)
      await SAVED_DISPLAYS.set(context, run.program.configuration, {
        chosen,
        over: run.configured,
      });
    return run.program.ask('hilo/devices', { wantsDisplay, ...query });
  }
}

export function registerDevicesPanel(
  context: vscode.ExtensionContext,
  webviews: Webviews,
  runs: Runs,
  speeds: Speeds,
  terminals: Terminals,
): vscode.Disposable[] {
  const panel = new DevicesPanel(context, webviews, runs, speeds, terminals);
  return [
    new vscode.Disposable(() => panel.dispose()),
    vscode.commands.registerCommand('hilo.showDisplay', (source: unknown) =>
      panel.showDisplay(source),
    ),
    runs.onDidLaunch((run) => panel.expect(run)),
    runs.onEvent((event) => panel.hear(event)),
    runs.onDidChange(() => panel.post({ kind: 'changed' })),
    speeds.onDidChange(() => panel.post({ kind: 'changed' })),
  ];
}
