import path from 'node:path';
import type { Host } from '../core/host';
import { ConsoleDialogs } from '../core/machine/console-dialogs';
import { randomWord } from './host/entropy';
import { NodeFiles } from './host/files';
import { nodeSources } from './host/sources';
import type { StandardConsole } from './standard-console';
import { sleepFor } from './streams';

/** The outside world of a program that the command runs. It waits, and so never suspends. */
export function commandHost(
  console: StandardConsole,
  files: readonly string[],
  allowed: readonly string[] = [],
  baseFolder = path.dirname(files[0] ?? '.'),
): Host {
  const folders = files.map((file) => path.dirname(file));
  const sleep = (milliseconds: number): true => {
    console.flush();
    sleepFor(milliseconds);
    return true;
  };
  return {
    sources: nodeSources(),
    console,
    files: new NodeFiles(baseFolder, [...folders, '.', ...allowed]),
    dialogs: new ConsoleDialogs(console),
    clock: { now: Date.now, sleep },
    devices: {
      isAttended: false,
      pollKey: () => console.pollKey(),
      rest: sleep,
      play: () => undefined,
    },
    entropy: randomWord,
  };
}
