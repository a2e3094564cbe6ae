/** Runs inside VS Code's extension host, whether on the desktop or under code-server. */
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

const SOURCE = 'main: li $t0, 6\nmult $t0, $t0\nj done\ndone: nop';

async function eventually<Value>(get: () => Value | Thenable<Value>) {
  for (let tries = 0; tries < 300; tries++) {
    const value = await get();
    if (value) return value;
    await sleep(100);
  }
  throw new Error(`Gave up waiting for ${get.toString()}`);
}

async function open(content: string) {
  const document = await vscode.workspace.openTextDocument({ language: 'mips', content });
  await vscode.window.showTextDocument(document);
  return document.uri;
}

async function ask(provider: string, uri: vscode.Uri, line: number, column: number) {
  return (
    await vscode.commands.executeCommand(
      `vscode.execute${provider}Provider`,
      uri,
      new vscode.Position(line, column),
    )
  )[0];
}

export async function run() {
  const broken = await open('addd $t0');
  assert.equal(
    (await eventually(() => vscode.languages.getDiagnostics(broken)[0])).code,
    'unknown-instruction',
  );

  const uri = await open(SOURCE);
  assert.match((await eventually(() => ask('Hover', uri, 1, 1))).contents[0].value, /Multiply/);
  assert.equal((await ask('Definition', uri, 2, 3)).range.start.line, 3);

  vscode.debug.addBreakpoints([
    new vscode.SourceBreakpoint(new vscode.Location(uri, new vscode.Position(2, 0))),
  ]);
  await vscode.commands.executeCommand('hilo.debug');
  const { session } = await eventually(
    () =>
      vscode.debug.activeStackItem instanceof vscode.DebugStackFrame &&
      vscode.debug.activeStackItem,
  );
  assert.equal((await session.customRequest('evaluate', { expression: '$lo' })).result, '36');
  await vscode.debug.stopDebugging(session);
}
