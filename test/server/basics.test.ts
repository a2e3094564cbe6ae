import { once } from 'node:events';
import { expect, test } from 'vitest';
import { DIRECTIVES } from '../../core/assembler/directives';
import { allMnemonics } from '../../core/isa/mnemonics';
import { REGISTER_NAMES } from '../../core/isa/registers';
import { writeFiles } from '../support/files';
import { startServer } from '../support/language-client';

test('errors come all at once on their tokens, and go when they are fixed', async () => {
  const server = await startServer();
  await server.type(
    'untitled:Untitled-1',
    '.data\n.asciiz "你好😀", oops\n.text\naddd $t0\nj nowhere',
  );
  const found = await server.diagnostics('untitled:Untitled-1');
  expect(
    found.map(({ code, range }) => [code, server.textAt('untitled:Untitled-1', range)]),
  ).toEqual([
    ['wrong-operand', 'oops'],
    ['unknown-instruction', 'addd'],
    ['undefined-symbol', 'nowhere'],
  ]);
  await server.type('untitled:Untitled-1', 'nop');
  expect(await server.diagnostics('untitled:Untitled-1')).toEqual([]);
});

test('every mnemonic, directive and register has a hover', async () => {
  const server = await startServer();
  const names = [
    ...allMnemonics().map(({ name }) => name),
    ...DIRECTIVES.keys(),
    ...REGISTER_NAMES.keys(),
  ];
  await server.type('a.asm', names.map((name) => `\t${name}\n`).join(''));
  const hovers = await Promise.all(
    names.map((name) => server.ask('hover', 'a.asm', `\t|${name}\n`)),
  );
  expect(names.filter((_, index) => !hovers[index]?.contents.value.startsWith('**'))).toEqual([]);
});

test('a hover says what a name means where it stands', async () => {
  const server = await startServer({ 'a.asm': 'b: mult $t0, $13\nmfc0 $k0, $13\nj b # mult ```' });
  await server.type('a.asm');
  const hover = async (marked: string) =>
    (await server.ask('hover', 'a.asm', marked))?.contents.value;
  expect(await hover('mu|lt $t0')).toMatch(/Multiply.*mult rs, rt.*HI/s);
  expect(await hover('$t0, $1|3')).toContain('`$t5`');
  expect(await hover('$k0, $1|3')).toContain('Cause');
  expect(await hover('j |b')).toContain('0x00400000');
  expect(await hover('# mu|lt')).toBeUndefined();
});

test('labels have definitions, references and an outline, even in broken code', async () => {
  const server = await startServer({
    'a.asm': '.data\nn: .word 1\n.text\nloop: lw $t0, n\nbnez loop, (\nj loop\n1: b 1b',
  });
  await server.type('a.asm');
  expect(await server.ask('definition', 'a.asm', 'j lo|op')).toEqual({
    uri: server.uriOf('a.asm'),
    range: { start: { line: 3, character: 0 }, end: { line: 3, character: 4 } },
  });
  expect((await server.ask('definition', 'a.asm', 'b 1|b')).range.start.line).toBe(6);
  const references = await server.ask('references', 'a.asm', '|loop:', {
    context: { includeDeclaration: false },
  });
  expect(references.map(({ range }) => range.start.line)).toEqual([4, 5]);
  expect(await server.ask('documentSymbol', 'a.asm')).toMatchObject([
    { name: 'n', detail: '.word' },
    { name: 'loop' },
    { name: '1' },
  ]);
});

test("a project's files are read together, with their unsaved text", async () => {
  const server = await startServer({
    'hilo.json': '{ "files": ["a.asm", "b.asm"] }',
    'a.asm': 'jal f',
    'b.asm': '.globl f\nf: nop',
  });
  await server.type('a.asm');
  expect(await server.diagnostics('a.asm')).toEqual([]);
  expect((await server.ask('definition', 'a.asm', 'jal |f')).uri).toBe(server.uriOf('b.asm'));
  await server.type('b.asm', 'f: nop');
  await expect.poll(() => server.diagnostics('a.asm')).toMatchObject([{ code: 'private-symbol' }]);
});

test('an error goes when a neighbouring file begins to export the label', async () => {
  const server = await startServer({ 'a.asm': 'jal f', 'b.asm': 'f: jr $ra' });
  await server.type('a.asm');
  expect(await server.diagnostics('a.asm')).toMatchObject([{ code: 'undefined-symbol' }]);
  await server.type('b.asm', '.globl f\nf: jr $ra');
  await expect.poll(() => server.diagnostics('a.asm')).not.toMatchObject([{ severity: 1 }]);
});

test('hilo.json overrides the settings', async () => {
  const server = await startServer({}, { options: { profile: 'mars' } });
  await server.type('a.asm', 'addi $a0, 1');
  expect(await server.diagnostics('a.asm')).toMatchObject([{ code: 'not-in-dialect' }]);
  writeFiles(server.folder, { 'hilo.json': '{ "profile": "auto" }' });
  await server.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
  await expect.poll(() => server.diagnostics('a.asm')).toEqual([]);
});

test('in an untrusted workspace, .include stays inside', async () => {
  const server = await startServer({}, { trusted: false });
  await server.type('a.asm', `.include "${process.cwd()}/examples/hello.asm"`);
  expect(await server.diagnostics('a.asm')).toMatchObject([
    { message: expect.stringContaining('outside') },
  ]);
});

test('it exports images, survives a bad request and shuts down', async () => {
  const server = await startServer({ 'a.asm': 'syscall' });
  await server.type('a.asm');
  await expect(server.connection.sendRequest('textDocument/hover', {})).rejects.toThrow();
  const image = await server.connection.sendRequest('hilo/export', {
    uri: server.uriOf('a.asm'),
    section: 'text',
    format: 'hex',
  });
  expect(Buffer.from(image.base64, 'base64').toString()).toBe('0000000c\n');
  await server.connection.sendRequest('shutdown');
  const exited = once(server.child, 'exit');
  await server.connection.sendNotification('exit');
  expect(await exited).toEqual([0, null]);
});
