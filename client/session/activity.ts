/** Follows what the debug adapter says, for the views that show a program. */
import * as vscode from 'vscode';
import type { HiloEvents } from '../../debugger/protocol';
import { LANGUAGE } from '../workspace/settings';

export type HiloEvent = {
  [Name in keyof HiloEvents]: { event: Name; body: HiloEvents[Name] };
}[keyof HiloEvents];

const MOVES = [
  'configurationDone',
  'restart',
  'continue',
  'next',
  'stepIn',
  'stepOut',
  'stepBack',
  'reverseContinue',
];
const CHANGES = ['stopped', 'invalidated', 'memory'];

export class DebugActivity implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<'moving' | 'still'>();
  private readonly heard = new vscode.EventEmitter<{ session: vscode.DebugSession } & HiloEvent>();
  /** The program has begun to run, or has stopped, been edited or been replaced by another. */
  readonly onDidChange = this.changed.event;
  readonly onEvent = this.heard.event;
  private readonly running = new Set<vscode.DebugSession>();
  private readonly subscriptions = [
    // A tracker hears events in order and at once, even those of a launch that then fails.
    vscode.debug.registerDebugAdapterTrackerFactory(LANGUAGE, {
      createDebugAdapterTracker: (session) => this.track(session),
    }),
    vscode.debug.onDidChangeActiveDebugSession(() => this.changed.fire('still')),
  ];

  isRunning(session: vscode.DebugSession | undefined): boolean {
    return session !== undefined && this.running.has(session);
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions, this.changed, this.heard).dispose();
  }

  private track(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    return {
      onDidSendMessage: (message: { event?: string; command?: string; success?: boolean }) => {
        const { event = '', command = '', success } = message;
        if (event.startsWith('hilo/')) this.heard.fire({ ...(message as HiloEvent), session });
        if (event === 'stopped') this.running.delete(session);
        if (CHANGES.includes(event)) this.changed.fire('still');
        if (event !== 'continued' && !(success && MOVES.includes(command))) return;
        this.running.add(session);
        this.changed.fire('moving');
      },
      onWillStopSession: () => void this.running.delete(session),
    };
  }
}
