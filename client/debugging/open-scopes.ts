/**
 * Keeps closed what the user has closed in the Variables pane.
 *
 * At every stop, VS Code opens the first scope that is not marked `expensive`, even one that the user
 * has just closed. The others stay as they were. So every scope is marked here, except when the pane
 * starts afresh, as in a new session. Then the first scope that was last seen open is left to be opened.
 */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { Runs } from '../session/runs';
import { LANGUAGE } from '../workspace/settings';

/** After this long a run VS Code empties the pane. It then restores it only for a file where it has stopped before. */
const EMPTIED_AFTER_MS = 400;
/** If VS Code asks for no variables during so long a stop, every scope is closed. */
const ASKED_WITHIN_MS = 1000;

class ScopeTracker implements vscode.DebugAdapterTracker {
  private latest: Dap.Scope[] = [];
  private needsOpening = true;
  /** Whether VS Code has asked for any variables at this stop. */
  private hasAsked = false;
  private readonly files = new Set<string | undefined>();

  /** `open` has the names of the open scopes. VS Code asks for the variables of just those at each stop. */
  constructor(private readonly pane: { open?: Set<string>; movedAt: number }) {}

  onDidSendMessage(message: Partial<Dap.Response>): void {
    if (!message.success) return;
    if (message.command === 'stackTrace') this.noteFile(message as Dap.StackTraceResponse);
    if (message.command === 'scopes') this.mark((message as Dap.ScopesResponse).body.scopes);
  }

  onWillReceiveMessage(message: Partial<Dap.VariablesRequest>): void {
    if (message.command !== 'variables') return;
    const reference = message.arguments?.variablesReference;
    const scope = this.latest.find(({ variablesReference }) => variablesReference === reference);
    if (!scope) return;
    if (!this.hasAsked) this.pane.open = new Set();
    this.hasAsked = true;
    this.pane.open?.add(scope.name);
    this.needsOpening = false;
  }

  private noteFile({ body }: Dap.StackTraceResponse): void {
    const [frame] = body.stackFrames;
    // The innermost frame has the id 1.
    if (frame?.id !== 1 || this.files.has(frame.source?.name)) return;
    this.files.add(frame.source?.name);
    if (Date.now() - this.pane.movedAt > EMPTIED_AFTER_MS) this.needsOpening = true;
  }

  private mark(scopes: Dap.Scope[]): void {
    const { pane } = this;
    this.latest = scopes;
    this.hasAsked = false;
    const wanted = this.needsOpening
      ? scopes.find(({ name, expensive }) => pane.open?.has(name) ?? !expensive)
      : undefined;
    for (const scope of scopes) scope.expensive = scope !== wanted;
    if (wanted) return;
    this.needsOpening = false;
    const { movedAt } = pane;
    setTimeout(() => {
      if (!this.hasAsked && pane.movedAt === movedAt) pane.open = new Set();
    }, ASKED_WITHIN_MS);
  }
}

export function registerOpenScopes(runs: Runs): vscode.Disposable[] {
  const pane = { movedAt: 0 };
  return [
    runs.onDidChange((change) => {
      if (change === 'moving') pane.movedAt = Date.now();
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(LANGUAGE, {
      createDebugAdapterTracker: () => new ScopeTracker(pane),
    }),
  ];
}
