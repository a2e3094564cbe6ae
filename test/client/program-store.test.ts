import path from 'node:path';
import { expect, test } from 'vitest';
import { ProgramStore } from '../../client/devices/program-store';

test("a choice is one program's own, in whichever way it is named", async () => {
  const stored = new Map();
  const context = {
    globalState: { get: (key) => stored.get(key), update: stored.set.bind(stored) },
  };
  let buffer = {};
  const store = new ProgramStore('speed', {
    resolvedName: path.posix.resolve,
    newBuffer: (name) => (name === 'untitled:1' ? buffer : undefined),
  });
  await store.set(context, { program: 'main.asm', cwd: '/a' }, 2);
  expect(store.get(context, { program: '/a/main.asm' })).toBe(2);
  expect(store.get(context, { program: 'main.asm', cwd: '/b' })).toBeUndefined();

  await store.set(context, { program: 'untitled:1' }, 10);
  expect(store.get(context, { program: 'untitled:1' })).toBe(10);
  buffer = {};
  expect(store.get(context, { program: 'untitled:1' })).toBeUndefined();
});
