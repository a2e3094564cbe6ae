/** Gives each run a terminal, and passes its console's events there. */
import * as vscode from 'vscode';
import type { ProgramRun } from '../session/program-run';
import type { RunEvent, Runs } from '../session/runs';
import { revealsRegisters } from '../workspace/settings';
import { ProgramTerminal } from './program-terminal';

const NOTICE_SHOWN_MS = 10_000;

export class Terminals implements vscode.Disposable {
  private terminals: ProgramTerminal[] = [];
  private readonly subscription: vscode.Disposable;
  private statusMessage: vscode.Disposable | undefined;

  constructor(runs: Runs) {
    this.subscription = vscode.Disposable.from(
      runs.onEvent((event) => this.hear(event)),
      vscode.window.onDidChangeActiveTerminal((active) => {
        const isOurs = this.terminals.some(({ terminal }) => terminal === active);
        void vscode.commands.executeCommand('setContext', 'hilo.isConsoleActive', isOurs);
      }),
    );
  }

  focus(run: ProgramRun): void {
    this.of(run)?.focus();
  }

  dispose(): void {
    vscode.Disposable.from(this.subscription, ...this.terminals).dispose();
  }

  private of(run: ProgramRun): ProgramTerminal | undefined {
    return this.terminals.find((terminal) => terminal.run === run);
  }

  private take(run: ProgramRun): void {
    const { name = '' } = run;
    this.terminals = this.terminals.filter(({ isClosed }) => !isClosed);
    const terminal =
      this.of(run) ??
      this.terminals.find((each) => !each.run?.session) ??
      new ProgramTerminal(name);
    if (!this.terminals.includes(terminal)) this.terminals.push(terminal);
    terminal.begin(run, name);
  }

  private showInStatusBar(text: string): void {
    this.statusMessage?.dispose();
    this.statusMessage = vscode.window.setStatusBarMessage(text, NOTICE_SHOWN_MS);
  }

  private hear({ run, event, body }: RunEvent): void {
    // The user may close a run's terminal after the end, and then step back into the run.
    const isResumed = event === 'hilo/outcome' && !body.outcome;
    if (event === 'hilo/started' || isResumed) this.statusMessage?.dispose();
    if (event === 'hilo/started' || (isResumed && this.of(run)?.isClosed)) return this.take(run);
    const terminal = this.of(run);
    if (event === 'hilo/inputWanted') terminal?.ask(body.unit);
    else if (event === 'hilo/outcome') terminal?.stopWaiting();
    else if (event === 'hilo/devicesUsed' && body.keyboard) terminal?.attachKeyboard();
    else if (event === 'hilo/output') {
      terminal?.print(body.text);
      terminal?.reveal();
    } else if (event === 'hilo/notice') {
      terminal?.notice(body.text, body.isError);
      // The Registers view shows that a run has ended well, so such news needs no terminal.
      if (body.isError || !revealsRegisters()) terminal?.reveal();
      else this.showInStatusBar(body.text);
    }
  }
}
