import { expect, test } from 'vitest';
import { type FileHost, type Host, PENDING, type Pending } from '../../core/base/host';
import { goTo } from '../../core/debug/motion/rewinding';
import { Engine } from '../../core/engine/engine';
import { History } from '../../core/engine/history/history';
import { Machine } from '../../core/machine/machine';
import { memoryHost, programOf } from '../support/core';
import { stateOf } from '../support/wild-programs';

const call = (service: number, setup: string) => `${setup}\nli $v0, ${service}\nsyscall\n`;
const open = (name: string, flags: number) =>
  `${call(13, `la $a0, ${name}\nli $a1, ${flags}`)}move $s0, $v0\n`;
const transfer = (service: number, buffer: string, size: number) =>
  call(service, `move $a0, $s0\nla $a1, ${buffer}\nli $a2, ${size}`);
const close = call(16, 'move $a0, $s0');

const SOURCE = [
  '.data\nnotes: .asciiz "notes"\nsecret: .asciiz "../secret"\n',
  'text: .ascii "abc"\nbuffer: .space 8\n.text\nmain:\n',
  open('notes', 1) + transfer(15, 'text', 3) + transfer(15, 'text', 2) + close,
  open('secret', 0),
  open('notes', 0) + transfer(14, 'buffer', 7) + close,
  call(4, 'la $a0, buffer'),
].join('');

const CALLS = [
  ...['open notes replace', 'write 0 abc', 'write 3 ab', 'close'],
  ...['open ../secret read', 'open notes read', 'read 0 7', 'close'],
];

/** A machine whose host holds one file, and answers each call only when it is made again. */
function slowMachine() {
  const { host, output } = memoryHost();
  const done: string[] = [];
  const contents: number[] = [];
  const asked = new Set<string>();
  const isReady = (request: string): boolean => asked.delete(request) || !asked.add(request);
  function later<Answer>(request: string, answer: () => Answer): Answer | Pending {
    if (!isReady(request)) return PENDING;
    done.push(request);
    return answer();
  }
  const files: FileHost = {
    open: (name, mode) =>
      later(`open ${name} ${mode}`, () =>
        name === 'notes' ? { handle: 7, size: contents.length } : 'outside',
      ),
    read: (_handle, position, length) =>
      later(`read ${position} ${length}`, () =>
        Uint8Array.from(contents.slice(position, position + length)),
      ),
    write: (_handle, position, bytes) =>
      later(`write ${position} ${String.fromCharCode(...bytes)}`, () => {
        contents.splice(position, bytes.length, ...bytes);
        return bytes.length;
      }),
    close: () => later('close', () => true as const),
  };
  const write: Host['console']['write'] = (stream, bytes) =>
    isReady(stream) ? host.console.write(stream, bytes) : PENDING;
  const warn: Host['console']['warn'] = (message) =>
    isReady('stderr') ? host.console.warn(message) : PENDING;
  const console = { ...host.console, write, warn };
  const machine = new Machine(programOf(SOURCE), { ...host, files, console });
  return { machine, engine: new Engine(machine), done, output };
}

test('a pending file call changes nothing, and is made again', () => {
  const { machine, engine, done, output } = slowMachine();
  const waitedAt = new Set<number>();
  while (machine.exitCode === undefined) {
    const before = { state: stateOf(machine), files: new Map(machine.services.files) };
    if (engine.run(1).reason !== 'waiting') continue;
    waitedAt.add(machine.count);
    expect({ state: stateOf(machine), files: machine.services.files }).toEqual(before);
  }
  expect(waitedAt.size).toBe(CALLS.length + 1);
  // The refused `open` is made again after its warning has had to wait.
  expect(done).toEqual(CALLS.toSpliced(4, 0, 'open ../secret read'));
  expect(output()).toMatch(/\.\.\/secret.*\nabcab$/s);
});

test('stepping back, even while a call is pending, repeats no file call', () => {
  const { machine, engine, done, output } = slowMachine();
  const history = new History(engine, 5);
  const seen = [stateOf(machine)];
  while (machine.exitCode === undefined) {
    history.run(1);
    const now = stateOf(machine);
    seen[now.count] = now;
    for (const { count } of [seen[Math.max(now.count - 7, 0)], now]) {
      Array.from(goTo(history, count));
      expect(stateOf(machine)).toEqual(seen[count]);
    }
  }
  expect(done).toEqual(CALLS);
  expect(output().match(/\.\.\/secret|abcab/g)).toEqual(['../secret', 'abcab']);
});
