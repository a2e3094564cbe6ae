/** Keeps the robot's view up with the current run. */
import * as vscode from 'vscode';
import type { Timer } from '../../platform/platform';
import type { RunEvent, Runs } from '../session/runs';
import type { Webviews } from '../webview/webviews';
import { ROBOT_PAGE } from './markup';
import type { FromView, ToView } from './protocol';

/** The robot goes a pixel in 40 ms. A paused run is asked too, since its sleep may not be over. */
const RefreshPeriod = { running: 40, paused: 200 } as const;

class RobotPanel {
  private panel: vscode.WebviewPanel | undefined;
  private timer: Timer | undefined;
  private lastSent = '';

  constructor(
    private readonly webviews: Webviews,
    private readonly runs: Runs,
  ) {}

  open(preserveFocus: boolean): void {
    if (this.panel) return this.panel.reveal(undefined, preserveFocus);
    this.panel = this.webviews.openPanel(ROBOT_PAGE, preserveFocus, (message: FromView) =>
      this.receive(message),
    );
    this.panel.onDidChangeViewState(() => this.refresh());
    this.panel.onDidDispose(() => (this.panel = undefined));
  }

  /**
   * The keyboard and the keypad open the devices view, in the same column. This view comes in
   * front of that one, and takes their input itself.
   */
  hear({ run, event }: RunEvent): void {
    const { hasDisplay, drivesRobot, usesKeyboard, usesKeypad } = run.devices;
    const takesInput = usesKeyboard || usesKeypad;
    const isCovered = event === 'hilo/devicesUsed' && drivesRobot && takesInput && !hasDisplay;
    if (event === 'hilo/robotDriven' || (isCovered && this.panel))
      this.open(!takesInput || run.state !== 'running');
  }

  async refresh(): Promise<void> {
    const run = this.runs.current;
    if (!this.panel?.visible) return;
    const answer = await run?.ask('hilo/robot', {});
    if (run !== this.runs.current) return;
    this.send({ answer, isFinished: run?.state === 'finished' });
    clearTimeout(this.timer);
    if (run?.state === 'running' || (run?.state === 'paused' && answer?.robot?.isMoving))
      this.timer = setTimeout(() => void this.refresh(), RefreshPeriod[run.state]);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.panel?.dispose();
  }

  private async receive(message: FromView): Promise<void> {
    if (message.kind === 'input') await this.runs.current?.ask('hilo/deviceInput', message.input);
    else this.lastSent = '';
    await this.refresh();
  }

  private send(message: ToView): void {
    const text = JSON.stringify(message);
    if (text !== this.lastSent) void this.panel?.webview.postMessage(message);
    this.lastSent = text;
  }
}

export function registerRobotPanel(webviews: Webviews, runs: Runs): vscode.Disposable[] {
  const panel = new RobotPanel(webviews, runs);
  return [
    new vscode.Disposable(() => panel.dispose()),
    vscode.commands.registerCommand('hilo.showRobot', () => panel.open(false)),
    runs.onEvent((event) => panel.hear(event)),
    runs.onDidChange(() => panel.refresh()),
  ];
}
