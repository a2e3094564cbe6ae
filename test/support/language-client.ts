import { spawn } from 'node:child_process';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { createMessageConnection, type Diagnostic, type Range } from 'vscode-languageserver/node';
import { CLI, folderWith } from './files';

const MARKDOWN = ['markdown', 'plaintext'];

/** What VS Code offers that changes the server's answers, and `versionSupport`, which it lacks. */
export const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: MARKDOWN },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: {}, isPreferredSupport: true },
    completion: {
      completionItem: {
        snippetSupport: true,
        labelDetailsSupport: true,
        documentationFormat: MARKDOWN,
        insertTextModeSupport: { valueSet: [1, 2] },
      },
      completionItemKind: { valueSet: [] },
    },
    signatureHelp: {
      signatureInformation: {
        documentationFormat: MARKDOWN,
        parameterInformation: { labelOffsetSupport: true },
        activeParameterSupport: true,
      },
    },
  },
};

interface Editor {
  /** Replaces parameters of `initialize`. */
  params?: (uriOf: (name: string) => string) => object;
  /** Answers the server's requests. */
  requests?: Record<string, (params) => unknown>;
}

/** Starts the built server on a folder with these files, and speaks LSP to it. */
export async function startServer(
  files: Record<string, string> = {},
  initializationOptions?: object,
  { params, requests = {} }: Editor = {},
) {
  const folder = folderWith(files);
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio']);
  // The connection waits for each write to finish, so holding its messages back needs a buffer.
  const outgoing = new PassThrough();
  outgoing.pipe(child.stdin).on('error', (error) => outgoing.destroy(error));
  const connection = createMessageConnection(child.stdout, outgoing);
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });
  const published = new Map<string, Diagnostic[]>();
  const versions = new Map<string, number>();
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) => {
    const isOvertaken = version !== undefined && version !== versions.get(uri);
    if (!isOvertaken) published.set(uri, diagnostics);
  });
  for (const [method, answer] of Object.entries(requests)) connection.onRequest(method, answer);
  connection.listen();

  const uriOf = (name: string) =>
    name.startsWith('untitled:') ? name : pathToFileURL(path.join(folder, name)).href;
  const workspaceFolders = [{ uri: uriOf('.'), name: 'folder' }];
  const { capabilities } = await connection.sendRequest('initialize', {
    capabilities: CAPABILITIES,
    workspaceFolders,
    initializationOptions,
    ...params?.(uriOf),
  });
  await connection.sendNotification('initialized', {});

  const texts = new Map<string, string>();
  let version = 0;

  /** The position of the `|` in `marked`, whose other text is looked for in the document. */
  function positionOf(name: string, marked: string) {
    const text = texts.get(name) ?? '';
    const start = text.indexOf(marked.replace('|', ''));
    expect(start, marked).toBeGreaterThanOrEqual(0);
    const lines = text.slice(0, start + marked.indexOf('|')).split('\n');
    return { line: lines.length - 1, character: lines.at(-1)?.length };
  }

  return {
    folder,
    child,
    connection,
    capabilities,
    uriOf,

    /** Opens the document, or replaces its text. */
    async type(name: string, text = files[name]) {
      const textDocument = { uri: uriOf(name), languageId: 'mips', version: ++version, text };
      const isOpen = texts.has(name);
      texts.set(name, text);
      versions.set(textDocument.uri, version);
      published.delete(textDocument.uri);
      if (isOpen)
        await connection.sendNotification('textDocument/didChange', {
          textDocument,
          contentChanges: [{ text }],
        });
      else await connection.sendNotification('textDocument/didOpen', { textDocument });
    },

    async diagnostics(name: string) {
      await expect.poll(() => published.has(uriOf(name)), { interval: 5 }).toBe(true);
      return published.get(uriOf(name)) ?? [];
    },

    ask(method: string, name: string, marked?: string, extra: object = {}) {
      const position = marked === undefined ? undefined : positionOf(name, marked);
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position,
        ...extra,
      });
    },

    /** Delivers the messages of `send` in one write, which is how a busy server finds them. */
    async sendTogether<Result>(send: () => Promise<Result>) {
      child.stdin.cork();
      const result = send();
      // Messages are written in order, so all are in the buffer once this one is.
      await connection.sendNotification('$/setTrace', { value: 'off' });
      child.stdin.uncork();
      return result;
    },

    textAt(name: string, { start, end }: Range) {
      const lines = (texts.get(name) ?? files[name]).split('\n');
      return lines[start.line].slice(start.character, end.character);
    },
  };
}
