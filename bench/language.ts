/** The language server's speed, through the protocol. */
import { spawn } from 'node:child_process';
import { createMessageConnection } from 'vscode-languageserver/node';
import { CLI, figure, median, milliseconds, printTable } from './measuring';
import { generatedSource } from './programs';

const uri = 'untitled:bench';

/** The median seconds for diagnostics after an edit, for a hover and for completion. */
export async function timeLanguageServer(lines: number, cli = CLI): Promise<number[]> {
  const child = spawn(process.execPath, [cli, 'lsp', '--stdio']);
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  const published = (): Promise<unknown> =>
    new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
  const timed = async (work: () => Promise<unknown>): Promise<number> => {
    const start = performance.now();
    await work();
    return (performance.now() - start) / 1000;
  };
  // `sw $t1, word0`, in the middle of the file.
  const line = lines / 2 + 8;
  const ask = (method: string, character: number): Promise<unknown> =>
    connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri },
      position: { line, character },
    });
  let version = 0;
  const edit = (): Promise<void> => {
    const position = { line, character: 100 };
    return connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ range: { start: position, end: position }, text: ' ' }],
    });
  };

  await connection.sendRequest('initialize', { capabilities: {} });
  const textDocument = { uri, languageId: 'mips', version, text: generatedSource(lines) };
  await Promise.all([
    published(),
    connection.sendNotification('textDocument/didOpen', { textDocument }),
  ]);
  const [diagnostics, hovers, completions]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < (lines > 10_000 ? 5 : 21); round++) {
    diagnostics.push(await timed(() => Promise.all([published(), edit()])));
    hovers.push(await timed(() => ask('hover', 9)));
    completions.push(await timed(() => ask('completion', 17)));
  }
  connection.dispose();
  child.kill();
  return [diagnostics, hovers, completions].map(median);
}

export async function benchLanguage(): Promise<void> {
  const rows = [];
  for (const lines of [1000, 10_000, 100_000])
    rows.push([figure(lines), ...(await timeLanguageServer(lines)).map(milliseconds)]);
  printTable(
    'The language server',
    ['Lines', 'Diagnostics after an edit', 'Hover', 'Completion'],
    rows,
  );
}
