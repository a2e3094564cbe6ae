/** Choosing the speed of a program, remembering it, and showing it in the status bar. */
import * as vscode from 'vscode';
import { MARS_SPEED, type SpeedChoice } from '../../core/options/speeds';
import type { HiloEvents } from '../../debugger/protocol';
import { programNamedBy } from '../session/program-name';
import type { ProgramRun } from '../session/program-run';
import type { Runs } from '../session/runs';
import { currentDocument, nameOfDocument } from '../workspace/documents';
import { l10n } from '../workspace/language';
import type { NamedProgram } from './program-store';
import { SAVED_SPEEDS } from './saved-choices';
import { speedName, SPEEDS } from './speed-names';

type Speed = HiloEvents['hilo/speed'];

const COMMAND = 'hilo.setSpeed';
const DESCRIPTIONS = new Map<SpeedChoice, string>([
  ['automatic', l10n.t("MARS's speed for a game with delay loops, and otherwise full speed")],
  [MARS_SPEED, l10n.t('{count:number} a second', { count: MARS_SPEED })],
  [2, l10n.t('For demonstrations')],
]);

function openProgram(): NamedProgram | undefined {
  const document = currentDocument();
  return document && { program: nameOfDocument(document) };
}

async function askForNumber(): Promise<number | undefined> {
  const text = await vscode.window.showInputBox({
    title: l10n.t('Instructions a second'),
    validateInput: (typed) =>
      /^[1-9]\d{0,14}$/.test(typed) ? undefined : l10n.t('Type a whole number, from 1 up.'),
  });
  return text ? Number(text) : undefined;
}

async function askForSpeed(): Promise<SpeedChoice | undefined> {
  const items = SPEEDS.map((choice) => ({
    label: l10n.text(speedName(choice)),
    description: DESCRIPTIONS.get(choice),
    choice,
  }));
  const other = { label: l10n.t('Another speed…'), choice: undefined };
  const picked = await vscode.window.showQuickPick([...items, other], {
    title: l10n.t('Instructions a second'),
    matchOnDescription: true,
  });
  return picked && (picked.choice ?? askForNumber());
}

export class Speeds implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly ofRuns = new WeakMap<ProgramRun, Speed>();
  /** A speed that is remembered from another day would otherwise look like a hang. */
  private readonly item = Object.assign(
    vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left),
    { command: COMMAND, tooltip: l10n.t('The program is slowed down. Click to change its speed.') },
  );
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly runs: Runs,
  ) {
    this.subscriptions = [
      vscode.commands.registerCommand(COMMAND, () => this.ask()),
      runs.onDidChange(() => this.showInStatusBar()),
      runs.onEvent(({ run, event, body }) => {
        if (event !== 'hilo/speed') return;
        this.ofRuns.set(run, body);
        this.showInStatusBar();
        this.changed.fire();
      }),
    ];
  }

  /** That of the current run, or else that which the open program will have. */
  get current(): Speed {
    const run = this.runs.current;
    const program = openProgram();
    const choice = (program && SAVED_SPEEDS.get(this.context, program)) ?? 'automatic';
    return (run && this.ofRuns.get(run)) ?? { choice };
  }

  async choose(
    choice: SpeedChoice,
    program = this.runs.current?.configuration ?? openProgram(),
  ): Promise<void> {
    if (program) await SAVED_SPEEDS.set(this.context, program, choice);
    if (program && programNamedBy(program) === this.runs.current?.programKey)
      await this.runs.command('hilo/setSpeed', {
        speed: typeof choice === 'number' ? choice : undefined,
        isAutomatic: choice === 'automatic',
      });
    this.changed.fire();
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions, this.item, this.changed).dispose();
  }

  private async ask(): Promise<void> {
    const program = this.runs.current?.session ? undefined : openProgram();
    const choice = await askForSpeed();
    if (choice) await this.choose(choice, program);
  }

  private showInStatusBar(): void {
    const { limit } = this.current;
    if (limit === undefined || !this.runs.current?.session) return this.item.hide();
    this.item.text = `$(dashboard) ${l10n.text(speedName(limit))}`;
    this.item.show();
  }
}
