/** What the Language Server Protocol asks of a server, for clients that are not VS Code too. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { readText, writeFiles } from '../support/files';
import { CAPABILITIES, startServer } from '../support/language-client';

const NOT_MARS = 'addi $a0, 1';
const STRICT = { options: { profile: 'mars' } };
const range = (line: number, character: number, endLine: number, endCharacter: number) => ({
  start: { line, character },
  end: { line: endLine, character: endCharacter },
});

describe('settings', () => {
  test.each([[null], [{}], [{ other: {} }], [STRICT], [{ hilo: { inlayHints: { words: true } } }]])(
    'that change to %j leave the initializationOptions',
    async (settings) => {
      const server = await startServer({ 'a.asm': NOT_MARS }, STRICT);
      await server.connection.sendNotification('workspace/didChangeConfiguration', { settings });
      await server.type('a.asm');
      expect(await server.diagnostics('a.asm')).toMatchObject([{ code: 'not-in-dialect' }]);
    },
  );

  test('that were changed can be cleared again', async () => {
    const server = await startServer({ 'a.asm': NOT_MARS });
    for (const hilo of [STRICT, {}])
      await server.connection.sendNotification('workspace/didChangeConfiguration', {
        settings: { hilo },
      });
    await server.type('a.asm');
    expect(await server.diagnostics('a.asm')).toEqual([]);
  });

  test("are each folder's own, and follow the folders as they change", async () => {
    const files = { 'one/a.asm': NOT_MARS, 'two/a.asm': NOT_MARS, 'two/three/a.asm': NOT_MARS };
    const sections = { one: STRICT, three: { profile: 'mars', entry: null } };
    const server = await startServer(files, undefined, {
      params: (uriOf) => ({
        capabilities: {
          ...CAPABILITIES,
          workspace: { configuration: true, workspaceFolders: true },
        },
        workspaceFolders: ['one', 'two'].map((name) => ({ name, uri: uriOf(name) })),
      }),
      requests: {
        'workspace/configuration': ({ items }) =>
          items.map(({ scopeUri = '' }) => sections[path.basename(scopeUri)] ?? null),
      },
    });
    const errors = async () => {
      for (const name in files) await server.type(name);
      return Promise.all(
        Object.keys(files).map(async (name) => (await server.diagnostics(name)).length),
      );
    };
    await expect.poll(errors).toEqual([1, 0, 0]);
    await server.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
      event: {
        added: [{ name: 'three', uri: server.uriOf('two/three') }],
        removed: [{ name: 'one', uri: server.uriOf('one') }],
      },
    });
    await expect.poll(errors).toEqual([0, 0, 1]);
  });

  /** A server whose editor answers a question about settings only when the test says so. */
  async function withSlowEditor() {
    const answers = [];
    const server = await startServer({ 'a.asm': 'x: j x' }, undefined, {
      params: () => ({ capabilities: { workspace: { configuration: true } } }),
      requests: { 'workspace/configuration': () => new Promise((answer) => answers.push(answer)) },
    });
    await server.type('a.asm');
    return { server, answers, uri: server.uriOf('a.asm') };
  }

  test('that come late still decide the profile, the listing and an export', async () => {
    const { server, answers, uri } = await withSlowEditor();
    const results = Promise.all([
      server.connection.sendRequest('hilo/profile', { textDocument: { uri } }),
      server.connection.sendRequest('hilo/listing', { textDocument: { uri } }),
      server.connection.sendRequest('hilo/export', { uri, section: 'text', format: 'hex' }),
    ]);
    const change = () =>
      server.connection.sendNotification('workspace/didChangeConfiguration', { settings: {} });
    await Promise.all([change(), change()]);
    await expect.poll(() => answers).toHaveLength(3);
    // The first question is never answered, and the answer to the second is out of date.
    answers[1]([{}, {}]);
    // The diagnostics come once the server's short wait is over.
    await server.diagnostics('a.asm');
    answers[2]([{}, { profile: 'mars', memory: 'compact-text' }]);
    const [{ profile }, listing, { base64 }] = await results;
    expect([profile, atob(base64)]).toEqual(['mars', '08000000\n']);
    expect(JSON.stringify(listing)).toContain('08000000');
  });

  test('that never come do not hold up a cancelled request', async () => {
    const { server, uri } = await withSlowEditor();
    const cancellation = new CancellationTokenSource();
    const params = { textDocument: { uri } };
    const result = server.connection.sendRequest('hilo/profile', params, cancellation.token);
    await server.diagnostics('a.asm');
    cancellation.cancel();
    await expect(result).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });
});

test('a client that offers nothing gets only what the first version had', async () => {
  const edits = [];
  const server = await startServer(
    { 'a.asm': 'x: addd $t0, $a0, $a1\nx: lw $t0, 4($sp)' },
    undefined,
    {
      params: () => ({ capabilities: { workspace: { applyEdit: true } } }),
      requests: { 'workspace/applyEdit': ({ edit }) => ({ applied: edits.push(edit) > 0 }) },
    },
  );
  await server.type('a.asm');
  expect(server.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
  expect(JSON.stringify(await server.diagnostics('a.asm'))).not.toContain('relatedInformation');
  const { contents } = await server.ask('hover', 'a.asm', 'l|w');
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toMatch(/^[^`*]*lw[^`*]*$/);
  const { signatures } = await server.ask('signatureHelp', 'a.asm', 'lw $|t0');
  expect(signatures[0].parameters[0]).toEqual({ label: 'rt', documentation: expect.any(String) });
  const { items } = await server.ask('completion', 'a.asm', 'x: l|w');
  expect(Math.max(...items.map(({ kind }) => kind))).toBeLessThanOrEqual(18);
  expect(await server.ask('documentSymbol', 'a.asm')).toMatchObject([
    { name: 'x', location: { uri: server.uriOf('a.asm') } },
  ]);
  const [fix] = await server.ask('codeAction', 'a.asm', undefined, {
    range: range(0, 0, 0, 0),
    context: {},
  });
  await server.connection.sendRequest('workspace/executeCommand', fix);
  expect(edits).toMatchObject([{ changes: { [server.uriOf('a.asm')]: [{ newText: 'add' }] } }]);
});

test.each([
  [true, { 'a.asm': 2, 'b.inc': undefined }],
  [false, { 'a.asm': undefined, 'b.inc': undefined }],
])('with versionSupport %s, diagnostics have the versions %j', async (versionSupport, expected) => {
  const server = await startServer({ 'b.inc': 'foo' }, undefined, {
    params: () => ({ capabilities: { textDocument: { publishDiagnostics: { versionSupport } } } }),
  });
  const versions = {};
  server.connection.onNotification('textDocument/publishDiagnostics', ({ uri, version }) => {
    versions[path.basename(uri)] = version;
  });
  await server.type('a.asm', 'nop');
  await server.type('a.asm', 'bar\n.include "b.inc"');
  await expect.poll(() => versions).toStrictEqual(expected);
});

test('a range that ends at the start of a line leaves that line out', async () => {
  const server = await startServer({ 'a.asm': 'li $t0,1\naddd $t0,$t0,1' });
  await server.type('a.asm');
  const firstLine = { range: range(0, 0, 1, 0), context: { diagnostics: [] } };
  expect(await server.ask('rangeFormatting', 'a.asm', undefined, firstLine)).toHaveLength(1);
  expect(await server.ask('codeAction', 'a.asm', undefined, firstLine)).toEqual([]);
});

test('file watchers are registered with a client that can do so', async () => {
  const registered = [];
  await startServer({}, undefined, {
    params: () => ({
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    }),
    requests: {
      'client/registerCapability': ({ registrations }) => void registered.push(...registrations),
    },
  });
  await expect.poll(() => JSON.stringify(registered)).toMatch(/didChangeWatchedFiles.*"\*\*\/\*"/);
});

test('a request that is cancelled before the server reads it is not worked on', async () => {
  const server = await startServer({ 'a.asm': 'nop' });
  await server.type('a.asm');
  const request = (...token) =>
    server.connection.sendRequest(
      'textDocument/documentSymbol',
      { textDocument: { uri: server.uriOf('a.asm') } },
      ...token,
    );
  const answers = await server.sendTogether(() => {
    const cancellation = new CancellationTokenSource();
    const requests = [request(), request(cancellation.token)];
    cancellation.cancel();
    return Promise.allSettled(requests);
  });
  expect(answers).toMatchObject([
    { value: [] },
    { reason: { code: LSPErrorCodes.RequestCancelled } },
  ]);
});

test('requests after shutdown are refused', async () => {
  const server = await startServer({ 'a.asm': 'nop' });
  await server.type('a.asm');
  await server.connection.sendRequest('shutdown');
  await expect(server.ask('hover', 'a.asm', 'n|op')).rejects.toMatchObject({ code: -32600 });
  await expect(server.connection.sendRequest('shutdown')).rejects.toMatchObject({ code: -32600 });
});

test('workspace symbols come from unopened files under rootUri too, as those change', async () => {
  const server = await startServer(
    { 'a.asm': 'sum: nop', 'lib/b.s': 'nop\nsummary: nop' },
    undefined,
    {
      params: (uriOf) => ({ workspaceFolders: null, rootUri: uriOf('.') }),
    },
  );
  const found = async () =>
    (await server.connection.sendRequest('workspace/symbol', { query: 'sum' })).map(
      ({ name, location }) => `${name} ${path.basename(location.uri)}:${location.range.start.line}`,
    );
  expect(await found()).toEqual(['sum a.asm:0', 'summary b.s:1']);
  await server.type('a.asm', 'sums: nop');
  writeFiles(server.folder, { 'lib/b.s': 'summit: nop' });
  expect(await found()).toEqual(['sums a.asm:0', 'summit b.s:0']);
});

test.skipIf(process.platform === 'win32').each(['Util.asm', 'link.asm'])(
  'a rename reaches util.asm once, when it is included as %s too',
  async (spelling) => {
    const server = await startServer({
      'a.asm': `jal f\n.include "${spelling}"`,
      'b.asm': 'jal f\n.include "util.asm"',
      'util.asm': 'f: nop',
    });
    fs.symlinkSync('util.asm', path.join(server.folder, 'link.asm'));
    for (const name of ['a.asm', 'b.asm']) await server.type(name);
    await server.type('util.asm', '# unsaved\nf: nop');
    const { changes } = await server.ask('rename', 'a.asm', 'jal |f', { newName: 'g' });
    expect(Object.keys(changes).sort()).toEqual(['a.asm', 'b.asm', 'util.asm'].map(server.uriOf));
    expect(changes[server.uriOf('util.asm')]).toEqual([{ newText: 'g', range: range(1, 0, 1, 1) }]);
  },
);

test('an export is saved, but not over a source', async () => {
  const server = await startServer({ 'a.asm': 'nop', 'lib.txt': 'li $t0, 1' });
  const save = (name: string) =>
    server.connection.sendRequest('hilo/saveExport', {
      uri: server.uriOf('a.asm'),
      targetUri: server.uriOf(name),
      base64: btoa('new'),
    });
  expect([await save('a.hex'), await save('lib.txt')]).toEqual([
    null,
    expect.stringContaining('is a source file'),
  ]);
  expect(['a.hex', 'lib.txt'].map((name) => readText(server.folder, name))).toEqual([
    'new',
    'li $t0, 1',
  ]);
});
