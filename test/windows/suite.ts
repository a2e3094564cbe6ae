/** Runs on Windows's Node, in a folder that holds a copy of dist/. It is bundled, and has no Vitest. */
import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createMessageConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { opening, PRINT_A0, printing, saying } from '../support/programs';

const CLI = path.resolve('dist/cli.js');
const INCLUDER = {
  'main.asm': `main: jal f\n${PRINT_A0}li $v0, 10\nsyscall\n.include "LIB\\Util.asm"`,
  'lib/util.asm': 'f: li $a0, 3\njr $ra',
};

function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = fs.mkdtempSync(path.resolve('作业 '));
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
  return folder;
}

function hilo(cwd: string, line: string, input = '') {
  return spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd, input, encoding: 'utf8' });
}

function withLowerDrive(file: string) {
  return file.replace(/^C:/, 'c:');
}

test('this is Windows, in a folder with a space and Chinese in its name', () => {
  assert.match(`${process.platform} ${CLI}`, /^win32 C:\\.* .*\p{Script=Han}/u);
});

test('run takes input, arguments and a file in GBK', () => {
  const folder = folderWith({
    'echo.asm': `lw $s0, ($a1)\nli $v0, 5\nsyscall\nmove $a0, $v0\n${PRINT_A0}move $a0, $s0\nli $v0, 4\nsyscall`,
    'gbk.asm': Buffer.from(saying('\xc4\xe3\xba\xc3'), 'latin1'),
  });
  assert.equal(hilo(folder, 'run ECHO.asm --args 李', '5\r\n').stdout, '5李');
  assert.equal(hilo(folder, 'run gbk.asm').stdout, '你好');
});

test('check and fmt expand a pattern', () => {
  const folder = folderWith({ 'src/A.ASM': 'addd $t0,1' });
  assert.match(hilo(folder, 'check src\\*.asm').stdout, /^src\\A.ASM:1:1: error/);
  assert.equal(hilo(folder, 'fmt SRC\\*.asm').stdout.toLowerCase(), 'src\\a.asm\n');
  assert.deepEqual(fs.readdirSync(path.join(folder, 'src')), ['A.ASM']);
});

test('an output never replaces a source in another letter case, and may be NUL', () => {
  const folder = folderWith({ 'a.asm': printing(1), 'b.txt': printing(2) });
  assert.equal(hilo(folder, 'asm a.asm -o A.ASM').status, 64);
  assert.equal(hilo(folder, 'asm b.txt -o B.TXT').status, 64);
  assert.equal(hilo(folder, 'asm a.asm -o NUL').status, 0);
  assert.deepEqual(fs.readdirSync(folder), ['a.asm', 'b.txt']);
});

test('a program opens its own files in any spelling, and no device or outside file', () => {
  const names = ['..\\\\WORK\\\\Out.txt', 'NUL', 'con.txt', '..\\\\out.txt', 'C:/out.txt'];
  const sources = names.map((name, index) => [`work/${index}.asm`, opening(name, 1)]);
  const folder = withLowerDrive(path.join(folderWith(Object.fromEntries(sources)), 'work'));
  const results = names.map((_, index) => hilo(folder, `run ${index}.asm`).stdout);
  assert.deepEqual(results, ['3', '-1', '-1', '-1', '-1']);
});

test('a class is graded, and a gradebook that is open is kept beside the old one', () => {
  const folder = folderWith({
    'task/hilo.json': '{"files": ["Main.asm", "lib\\\\F.asm"], "provided": ["LIB/f.asm"]}',
    ...{ 'task/lib/f.asm': '.globl f\nf: li $a0, 3\njr $ra', 'task/x.out': '3\r\n' },
    'class/李 明/main.asm': INCLUDER['main.asm'].replace(/.include.*/, ''),
    'grades.csv': 'old',
  });
  const open = fs.openSync(path.join(folder, 'grades.csv'), 'r');
  const { status, stderr } = hilo(folder, 'test TASK --submissions Class --csv grades.csv');
  fs.closeSync(open);
  assert.equal(status, 73);
  assert.match(stderr, /open in another program.*grades\.new\.csv/);
  assert.equal(fs.readFileSync(path.join(folder, 'grades.csv'), 'utf8'), 'old');
  assert.match(fs.readFileSync(path.join(folder, 'grades.new.csv'), 'utf8'), /李 明,1,1,1,/);
});

test('lsp renames across an include that is spelt in another way', async (context) => {
  const folder = folderWith(INCLUDER);
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio']);
  const server = createMessageConnection(child.stdout, child.stdin);
  context.after(() => child.kill());
  server.listen();
  const uriOf = (name: string) => URI.file(path.join(folder, name)).toString();
  await server.sendRequest('initialize', { capabilities: {}, rootUri: uriOf('.') });
  for (const [name, saved] of Object.entries(INCLUDER)) {
    const textDocument = { uri: uriOf(name), languageId: 'mips', version: 1, text: `\n${saved}` };
    await server.sendNotification('textDocument/didOpen', { textDocument });
  }
  const { changes } = await server.sendRequest('textDocument/rename', {
    textDocument: { uri: uriOf('lib/util.asm') },
    position: { line: 1, character: 0 },
    newName: 'g',
  });
  assert.deepEqual(Object.keys(changes).sort(), ['lib/util.asm', 'main.asm'].map(uriOf));
});

test('dap stops in an include that is spelt in another way, and names it as the editor does', async (context) => {
  const folder = folderWith(INCLUDER);
  const child = spawn(process.execPath, [CLI, 'dap']);
  context.after(() => child.kill());
  const client = new ProtocolClient();
  client.connect(child.stdout, child.stdin);
  const source = { path: withLowerDrive(path.join(folder, 'lib', 'util.asm')) };
  await client.send('initialize', { adapterID: 'mips', pathFormat: 'path' });
  await client.send('launch', { program: path.join(folder, 'MAIN.asm').replaceAll('\\', '/') });
  await client.send('setBreakpoints', { source, breakpoints: [{ line: 2 }] });
  await Promise.all([once(client, 'stopped'), client.send('configurationDone', {})]);
  const [top] = (await client.send('stackTrace', { threadId: 1 })).body.stackFrames;
  assert.deepEqual([top.source.path, top.line], [source.path, 2]);
});
