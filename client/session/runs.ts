/** The programs that are being debugged, and the last one that was. */
import * as vscode from 'vscode';
import type { HiloEvent } from '../../debugger/protocol';
import type { AdapterConnection, AdapterListener } from '../runtime/runtime';
import { type ArgumentsOf, ProgramRun, type RequestName } from './program-run';
import { messageOf } from '../workspace/notifications';

export type RunEvent = { run: ProgramRun } & HiloEvent;

export class Runs implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<'moving' | 'still'>();
  private readonly launched = new vscode.EventEmitter<ProgramRun>();
  private readonly heard = new vscode.EventEmitter<RunEvent>();
  /** The current run has begun to move, or has stopped, ended, been edited or been replaced. */
  readonly onDidChange = this.changed.event;
  /** A run is about to be assembled. It becomes the current one only if that works. */
  readonly onDidLaunch = this.launched.event;
  readonly onEvent = this.heard.event;
  /** The run that the views show. It stays after its end, until another starts. */
  current: ProgramRun | undefined;
  private isStarting = false;
  private readonly all = new Set<ProgramRun>();
  private readonly subscription = vscode.debug.onDidChangeActiveDebugSession((session) => {
    const run = session && this.of(session);
    if (run?.name !== undefined) this.show(run);
  });

  /** The current run, if its debug session is over. */
  get ended(): ProgramRun | undefined {
    return this.current?.session ? undefined : this.current;
  }

  of(session: vscode.DebugSession): ProgramRun | undefined {
    return [...this.all].find((run) => run.session?.id === session.id);
  }

  add(
    session: vscode.DebugSession,
    startAdapter: (listener: AdapterListener) => AdapterConnection,
  ): ProgramRun {
    const run: ProgramRun = new ProgramRun(session, startAdapter, {
      heard: (event) => {
        if (event.event === 'hilo/started') this.show(run);
        this.heard.fire({ ...event, run });
      },
      changed: (state) => {
        if (run === this.current) this.changed.fire(state);
      },
      released: () => {
        this.dropUnreachable();
        this.changed.fire('still');
      },
    });
    this.all.add(run);
    this.launched.fire(run);
    return run;
  }

  /** Starts a session, unless one is starting already, as it is after a double click. */
  async startOnce(start: () => PromiseLike<unknown>): Promise<void> {
    if (this.isStarting) return;
    this.isStarting = true;
    try {
      await start();
    } finally {
      this.isStarting = false;
    }
  }

  /** Lets go of a run that has ended, if the user asks for a view of a different program. */
  async turnTo(document: vscode.TextDocument | undefined): Promise<void> {
    const run = this.ended;
    if (!run || !document || (await run.includes(document))) return;
    if (run === this.current) this.forgetEnded();
  }

  forgetEnded(): void {
    if (this.ended) this.show(undefined);
  }

  /** Asks the current run to do something, and shows the user any failure. */
  async command<Name extends RequestName>(name: Name, args: ArgumentsOf<Name>): Promise<void> {
    try {
      await this.current?.request(name, args);
    } catch (error) {
      void vscode.window.showErrorMessage(messageOf(error));
    }
  }

  dispose(): void {
    vscode.Disposable.from(
      this.subscription,
      this.changed,
      this.launched,
      this.heard,
      ...this.all,
    ).dispose();
  }

  private show(run: ProgramRun | undefined): void {
    if (run === this.current) return;
    this.current = run;
    this.dropUnreachable();
    this.changed.fire('still');
  }

  private dropUnreachable(): void {
    for (const run of this.all) {
      if (run.session || run === this.current) continue;
      run.dispose();
      this.all.delete(run);
    }
  }
}
