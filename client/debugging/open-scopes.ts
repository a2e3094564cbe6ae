/**
 * Keeps closed what the user has closed in the Variables pane.
 *
 * At every stop, VS Code opens the first scope that is not marked `expensive`, even one that the user
 * has just closed. The others stay as they were until the session ends. So every scope is marked, but
 * for one at the first stop of a session: the first that was open when the last session ended.
 */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { LANGUAGE } from '../workspace/settings';

export function registerOpenScopes(): vscode.Disposable {
  /** The names of the open scopes. VS Code asks for the variables of just those at each stop. */
  let open: Set<string> | undefined;

  function createDebugAdapterTracker(): vscode.DebugAdapterTracker {
    let latest: Dap.Scope[] = [];
    let isRestored = false;
    return {
      onDidSendMessage(message: Partial<Dap.ScopesResponse>) {
        if (message.command !== 'scopes' || !message.success || !message.body) return;
        latest = message.body.scopes;
        const wanted = isRestored ? undefined : latest.find(({ name }) => open?.has(name) ?? true);
        for (const scope of latest) scope.expensive = scope !== wanted;
        if (wanted) return;
        isRestored = true;
        open = new Set();
      },
      onWillReceiveMessage(message: Partial<Dap.VariablesRequest>) {
        if (message.command !== 'variables') return;
        const reference = message.arguments?.variablesReference;
        const scope = latest.find(({ variablesReference }) => variablesReference === reference);
        if (!scope) return;
        open = (isRestored && open ? open : new Set<string>()).add(scope.name);
        isRestored = true;
      },
    };
  }
  return vscode.debug.registerDebugAdapterTrackerFactory(LANGUAGE, { createDebugAdapterTracker });
}
