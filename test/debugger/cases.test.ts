import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';

const SOURCE = `main: li $v0, 5
syscall
move $a0, $v0
li $v0, 1
syscall
li $v0, 10
syscall
first: lw $v0, ($a0)
jr $ra`;
const CASES = {
  'echo.in': '12\n',
  'echo.out': '12',
  'hilo.json': JSON.stringify({
    tests: [{ name: 'first', call: 'first', data: { list: [7] }, registers: { $a0: 'list' } }],
  }),
};

function debugCase(test: string, attributes = {}) {
  const client = new Debugger(SOURCE, CASES);
  const halted = client.launch({ program: undefined, cwd: client.folder, test, ...attributes });
  return { client, halted };
}

test('a pair gives the program its input', async () => {
  const { client, halted } = debugCase('echo');
  expect(await halted).toMatchObject({ event: 'exited', exitCode: 0 });
  expect(client.output).toBe('12');
});

test('a called function starts with its values, which going back keeps', async () => {
  const { client, halted } = debugCase('first', { stopOnEntry: true });
  await halted;
  expect(await client.stack()).toEqual(['first:8']);
  await client.move('next');
  expect(await client.evaluate('$v0,d')).toBe('7');
  await client.move('reverseContinue');
  expect(await client.evaluate('*$a0,d')).toBe('7');
  expect(await client.move('continue')).toMatchObject({ event: 'exited', exitCode: 0 });
  expect(client.log).not.toContain('warning');
});

test('a case that does not exist is named', async () => {
  await expect(debugCase('third').halted).rejects.toThrow('There is no case "third"');
});
