/** What the debugger's commands share. */
import * as vscode from 'vscode';
import type { HiloRequests } from '../../debugger/protocol';
import { LANGUAGE } from '../workspace/settings';

/** What the Variables and Watch panes pass to a command on their context menus. */
export interface VariableContext {
  variable?: { evaluateName?: string; name?: string };
}

export function expressionOf({ variable }: VariableContext): string | undefined {
  return variable?.evaluateName ?? variable?.name;
}

export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === LANGUAGE ? session : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows the user any failure. */
export async function request<Name extends keyof HiloRequests>(
  name: Name,
  args: HiloRequests[Name],
): Promise<void> {
  try {
    await activeSession()?.customRequest(name, args);
  } catch (error) {
    void vscode.window.showErrorMessage(messageOf(error));
  }
}

/** Undefined if there is no answer, since a session may end at any moment. */
export async function askQuietly<Name extends keyof HiloRequests>(
  session: vscode.DebugSession,
  name: Name,
  args: HiloRequests[Name],
): Promise<unknown> {
  const [result] = await Promise.allSettled([session.customRequest(name, args)]);
  return result.status === 'fulfilled' ? result.value : undefined;
}
