import { wrap } from 'comlink';
import { describe, expect, test } from 'vitest';
import {
  createMessageConnection,
  PortMessageReader,
  PortMessageWriter,
} from 'vscode-languageserver/node';
import { FOLDER, MemoryEditor, uriOf } from '../support/editor-workers';

const EXIT = 'li $v0, 10\nsyscall\n';
const PRINT_NUMBER = 'li $v0, 1\nsyscall\n';

/** Leaves the descriptor in `$s0`. */
function open(name: string, flags: number) {
  return `.data\n1: .asciiz "${name}"\n.text\nla $a0, 1b\nli $a1, ${flags}\nli $v0, 13\nsyscall\nmove $s0, $v0\n`;
}

function write(text: string) {
  return `.data\n2: .ascii "${text}"\n.text\nmove $a0, $s0\nla $a1, 2b\nli $a2, ${text.length}\nli $v0, 15\nsyscall\n`;
}

const CLOSE = 'move $a0, $s0\nli $v0, 16\nsyscall\n';
const PRINT_FILE =
  '.data\n3: .space 40\n.text\nmove $a0, $s0\nla $a1, 3b\nli $a2, 39\nli $v0, 14\nsyscall\nla $a0, 3b\nli $v0, 4\nsyscall\n';

describe('the debug adapter in a worker', () => {
  function connect(editor: MemoryEditor) {
    const port = editor.start('debugger', { allowedFolders: [], untrusted: false });
    const received = [];
    port.onmessage = ({ data }) => received.push(data);
    let seq = 0;
    const find = async (matches) => {
      await expect.poll(() => received.some(matches), { interval: 5, timeout: 20_000 }).toBe(true);
      return received.splice(received.findIndex(matches), 1)[0];
    };
    const request = (command: string, args = {}) => {
      const own = ++seq;
      port.postMessage({ seq: own, type: 'request', command, arguments: args });
      return find(({ request_seq }) => request_seq === own);
    };
    const output = (category: string) =>
      received
        .flatMap(({ event, body }) =>
          event === 'output' && body.category === category ? body.output : [],
        )
        .join('');
    return { request, output, event: (name: string) => find(({ event }) => event === name) };
  }

  async function run(editor: MemoryEditor, whileStopped?: () => void) {
    const { request, output, event } = connect(editor);
    void request('launch', {
      program: uriOf('main.asm'),
      stopOnEntry: !!whileStopped,
      checks: false,
    });
    await request('configurationDone');
    if (whileStopped) {
      await event('stopped');
      await request('next');
      whileStopped();
      await request('continue');
    }
    await event('terminated');
    return { stdout: output('stdout'), stderr: output('stderr') };
  }

  test('finds hilo.json and includes, and keeps requests in order while it waits for them', async () => {
    const editor = new MemoryEditor({
      'hilo.json': '{"files": ["main.asm", "lib/50% #1.asm"]}',
      'main.asm': `.include "LIB\\\\Numbers.inc"\nli $a0, N\njal show\n${EXIT}`,
      'lib/numbers.inc': '.eqv N 42',
      'lib/50% #1.asm': `.globl show\nshow: ${PRINT_NUMBER}jr $ra`,
    });
    const { request, output, event } = connect(editor);
    const source = { path: uriOf('lib/50% #1.asm') };
    const [, set] = await Promise.all([
      request('launch', { program: '/my project/main.asm' }),
      request('setBreakpoints', { source, breakpoints: [{ line: 4 }] }),
      request('configurationDone'),
    ]);
    expect(set.body.breakpoints).toMatchObject([{ verified: true, line: 4 }]);
    await event('stopped');
    expect((await request('stackTrace')).body.stackFrames).toMatchObject([
      { line: 4, source: { ...source, name: '50% #1.asm' } },
      { line: 3, source: { path: uriOf('main.asm') } },
    ]);

    editor.files.set('lib/numbers.inc', Buffer.from('.eqv N 7'));
    await request('restart');
    await event('stopped');
    expect(output('stdout')).toBe('427');
  });

  test('writes, appends and reads, and saves a file that is never closed', async () => {
    const editor = new MemoryEditor({
      'main.asm': [
        open('a.txt', 1),
        write('one'),
        CLOSE,
        open('a.txt', 9),
        write('two'),
        open('A.TXT', 0),
        PRINT_FILE,
        EXIT,
      ].join(''),
    });
    expect(await run(editor)).toEqual({ stdout: 'onetwo', stderr: '' });
    expect(editor.text('a.txt')).toBe('onetwo');
  });

  test.each([
    ['a missing file', 'none.txt', 0, ''],
    ['a missing folder', 'none/a.txt', 1, ''],
    ['a file outside the folder', '../a.txt', 1, 'lies outside'],
    ['a file of another scheme', 'file:///a.txt', 1, 'lies outside'],
    ['a file behind a link', 'link/a.txt', 0, 'lies outside'],
  ])('cannot open %s', async (_, name, flags, complaint) => {
    const editor = new MemoryEditor({
      'main.asm': `${open(name, flags)}move $a0, $s0\n${PRINT_NUMBER}${EXIT}`,
      'link/a.txt': 'secret',
    });
    editor.links.add('link');
    const { stdout, stderr } = await run(editor);
    expect(stdout).toBe('-1');
    expect(stderr).toMatch(complaint || /^$/);
    expect(editor.files.size).toBe(2);
  });

  test('says so when what a program wrote cannot be saved', async () => {
    const editor = new MemoryEditor({
      'main.asm': open('a.txt', 9) + write('lost') + EXIT,
      'a.txt': '',
    });
    const { stderr } = await run(editor, () => (editor.isReadOnly = true));
    expect(stderr).toMatch(/Cannot write .*a\.txt: permission was denied/);
  });

  test('does not run without a hilo.json that it failed to read', async () => {
    const editor = new MemoryEditor({ 'main.asm': EXIT, 'hilo.json': '{}' });
    editor.failing.add('hilo.json');
    const { message } = await connect(editor).request('launch', { program: uriOf('main.asm') });
    expect(message).toMatch(/Cannot read `?\/my project\/hilo\.json/);
  });

  test('runs although the editor fails above the open folder', async () => {
    const editor = new MemoryEditor({ 'main.asm': `li $a0, 7\n${PRINT_NUMBER}${EXIT}` });
    editor.failing.add('..').add('../hilo.json');
    expect((await run(editor)).stdout).toBe('7');
  });

  test('names a source without the escapes of its URI', async () => {
    const editor = new MemoryEditor({ '5%25 #1?.asm': 'addd' });
    const { message } = await connect(editor).request('launch', { program: uriOf('5%25 #1?.asm') });
    expect(message).toMatch(/^5%25 #1\?\.asm:1/);
  });

  test('detects an encoding, and compiles hot code', async () => {
    const text = Buffer.from('c7ebcae4c8ebd2bbb8f6d5fbcafda3acc8bbbaf3b0b4bbd8b3b5bcfc', 'hex');
    const loop = 'li $t0, 300000000\nloop: addiu $t0, $t0, -1\nbnez $t0, loop\n';
    const editor = new MemoryEditor({
      'main.asm': Buffer.concat([
        Buffer.from('.data\ns: .asciiz "'),
        text,
        Buffer.from(`"\n.text\n${loop}la $a0, s\nli $v0, 4\nsyscall\n`),
      ]),
    });
    expect((await run(editor)).stdout).toBe('请输入一个整数，然后按回车键');
  });
});

test('the language server in a worker reads files through the editor, and again when they change', async () => {
  const editor = new MemoryEditor({
    'main.asm': '',
    'a.inc': 'here: addd $t0, $t0, $t0',
    'other.asm': 'elsewhere: nop',
  });
  const port = editor.start('server');
  const server = createMessageConnection(new PortMessageReader(port), new PortMessageWriter(port));
  const codes = {};
  server.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    codes[uri] = diagnostics.map(({ code }) => code);
  });
  server.listen();
  await server.sendRequest('initialize', {
    capabilities: {},
    workspaceFolders: [{ uri: uriOf('.'), name: '' }],
  });
  const textDocument = {
    uri: uriOf('main.asm'),
    languageId: 'mips',
    version: 1,
    text: '.include "a.inc"\nj here',
  };
  await server.sendNotification('textDocument/didOpen', { textDocument });

  const definition = await server.sendRequest('textDocument/definition', {
    textDocument,
    position: { line: 1, character: 3 },
  });
  expect(definition).toMatchObject({ uri: uriOf('a.inc') });
  await expect.poll(() => codes[uriOf('a.inc')]).toEqual(['unknown-instruction']);
  expect(await server.sendRequest('workspace/symbol', { query: 'elsewhere' })).toMatchObject([
    { location: { uri: uriOf('other.asm') } },
  ]);

  editor.files.set('a.inc', Buffer.from('here: nop'));
  await server.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: uriOf('a.inc'), type: 2 }],
  });
  await expect.poll(() => codes[uriOf('a.inc')]).toEqual([]);

  const save = (name: string) =>
    server.sendRequest('hilo/saveExport', {
      uri: textDocument.uri,
      targetUri: uriOf(name),
      base64: btoa('0'),
    });
  expect(await save('other.asm')).toMatch(/^\/my project\/other\.asm is a source file/);
  expect(await save('rom.hex')).toBeNull();
  expect([editor.text('other.asm'), editor.text('rom.hex')]).toEqual(['elsewhere: nop', '0']);
});

describe('what the language server remembers', () => {
  const uri = uriOf('main.asm');

  async function openIn(editor: MemoryEditor, text: string) {
    const port = editor.start('server');
    const server = createMessageConnection(
      new PortMessageReader(port),
      new PortMessageWriter(port),
    );
    let codes;
    server.onNotification('textDocument/publishDiagnostics', (params) => {
      if (params.uri === uri) codes = params.diagnostics.map(({ code }) => code);
    });
    server.listen();
    await server.sendRequest('initialize', {
      capabilities: {},
      workspaceFolders: [{ uri: uriOf('.'), name: '' }],
    });
    await server.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'mips', version: 1, text },
    });
    const notify = (name: string, type: number) =>
      server.sendNotification('workspace/didChangeWatchedFiles', {
        changes: [{ uri: uriOf(name), type }],
      });
    return { server, notify, codes: () => codes };
  }

  test.each([
    ['macros.mac', 'macros.mac', 'macros.mac'],
    ['macros', 'MACROS', 'MACROS'],
    ['lib/macros', 'lib/macros', 'lib'],
  ])('gives way when the included %s is made or changed', async (included, name, created) => {
    const editor = new MemoryEditor({ 'main.asm': '' });
    const { notify, codes } = await openIn(editor, `.include "${included}"\nli $v0, N\nsyscall`);
    await expect.poll(codes).toContain('unreadable-file');
    editor.files.set(name, Buffer.from('.eqv N 10'));
    await notify(created, 1);
    await expect.poll(codes).toEqual([]);
    editor.files.set(name, Buffer.from(''));
    await notify(name, 2);
    await expect.poll(codes).not.toEqual([]);
  });

  test('stays when another file changes, but is not used for an export', async () => {
    const editor = new MemoryEditor({ 'main.asm': '', words: '.word 1' });
    const { server, notify, codes } = await openIn(
      editor,
      `.data\n.include "words"\n.text\n${EXIT}`,
    );
    await expect.poll(codes).toEqual([]);
    editor.files.set('words', Buffer.from('.word 2'));
    await notify('notes.md', 2);
    await server.sendRequest('hilo/listing', { textDocument: { uri } });
    expect(editor.readNames.filter((name) => name === 'words')).toHaveLength(1);
    const { base64 } = await server.sendRequest('hilo/export', {
      uri,
      section: 'data',
      format: 'hex',
    });
    expect(atob(base64)).toMatch(/^00000002/);
  });

  test('leaves out a read that failed', async () => {
    const editor = new MemoryEditor({ 'main.asm': '', 'hilo.json': '{}' });
    editor.failing.add('hilo.json');
    const { server, codes } = await openIn(editor, EXIT);
    await expect.poll(codes).toEqual(['unreadable-file']);
    editor.failing.clear();
    await server.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: 2 },
      contentChanges: [{ text: `${EXIT}\n` }],
    });
    await expect.poll(codes).toEqual([]);
  });
});

describe('the project worker', () => {
  const FILES = {
    'hilo.json': '{"tests": [\n{"name": "written", "expect": {"output": "data"}}]}',
    'main.asm': open('data.txt', 0) + PRINT_FILE + EXIT,
    'data.txt': 'data',
    'tests/right.out': 'data',
    'tests/wrong.in': '',
    'tests/wrong.out': 'other',
  };

  test('lists the cases without reading their inputs or outputs', async () => {
    const editor = new MemoryEditor(FILES);
    expect(await wrap(editor.start('project')).outlineSuites([uriOf('.')])).toEqual([
      {
        folder: FOLDER,
        cases: [
          { name: 'written', definedAt: { file: `${FOLDER}/hilo.json`, line: 2 } },
          { name: 'right', definedAt: { file: `${FOLDER}/tests/right.out`, line: 1 } },
          { name: 'wrong', definedAt: { file: `${FOLDER}/tests/wrong.out`, line: 1 } },
        ],
      },
    ]);
    expect(editor.readNames).toEqual(['hilo.json']);
  });

  test('reports a folder of cases that it failed to list', async () => {
    const editor = new MemoryEditor(FILES);
    editor.failing.add('tests');
    const [{ error }] = await wrap(editor.start('project')).outlineSuites([uriOf('.')]);
    expect(error).toMatch(/Cannot read .*tests/);
  });

  test('names cases and finds their programs without the escapes of URIs', async () => {
    const names = ['50%', 'test#1', 'why?'];
    const files = names.flatMap((name, index) => [
      [`${name}.asm`, `li $a0, ${index}\n${PRINT_NUMBER}${EXIT}`],
      [`tests/${name}.out`, `${index}`],
    ]);
    const project = wrap(new MemoryEditor(Object.fromEntries(files)).start('project'));
    const { result } = await project.grade({ withCoverage: false, settings: {} }, []);
    expect(result.cases).toMatchObject(names.map((name) => ({ name, status: 'passed' })));
  });

  test('tells the program from its parts by the includes that the assembler would see', async () => {
    const editor = new MemoryEditor({
      'whole.asm': `start: .include "part#1.asm"\n${PRINT_NUMBER}${EXIT}`,
      'part#1.asm': 'li $a0, 7\n/*\n.include "whole.asm"\n*/',
      'tests/1.out': '7',
    });
    const { result } = await wrap(editor.start('project')).grade({ settings: {} }, []);
    expect(result.cases).toMatchObject([{ status: 'passed' }]);
  });

  test('lets no case see what an earlier one wrote inside a data file', async () => {
    const editor = new MemoryEditor({
      'main.asm': [open('data.txt', 0), PRINT_FILE, open('data.txt', 2), write('X'), EXIT].join(''),
      'data.txt': 'data',
      'tests/1.out': 'data',
      'tests/2.out': 'data',
    });
    const { result } = await wrap(editor.start('project')).grade({ settings: {} }, []);
    expect(result.cases.map(({ status }) => status)).toEqual(['passed', 'passed']);
  });

  test('grades a program that has to wait for a data file', async () => {
    const project = wrap(new MemoryEditor(FILES).start('project'));
    const { result } = await project.grade({ withCoverage: true, settings: {} }, []);
    expect(result.cases.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed']);
    expect(result.coverage['main.asm'].neverRun).toEqual([]);
  });
});
