import path from 'node:path';
import type { Host } from '../core/base/host';
import { ConsoleDialogs } from '../core/machine/console-dialogs';
import type { FileReach } from '../core/project/confinement';
import { randomWord } from '../platform/entropy';
import { NodeFiles } from '../platform/node/program-files';
import { sleepFor } from '../platform/node/sleep';
import type { StandardConsole } from './standard-console';

/** A program may use the working folder, and the folders of the files that the user typed. */
export function reachOf(baseFolder: string, typed: readonly string[]): FileReach {
  const allowedFolders = ['.', ...typed.map((name) => path.dirname(name))];
  return { baseFolder, workingFolder: '.', allowedFolders };
}

/** The outside world of a program that the command runs. It waits, and so never suspends. */
export function commandHost(
  console: StandardConsole,
  reach: FileReach,
  allowed: readonly string[] = [],
): Host {
  const allowedFolders = [...reach.allowedFolders, ...allowed];
  const sleep = (milliseconds: number): true => {
    console.flush();
    sleepFor(milliseconds);
    return true;
  };
  return {
    console,
    files: new NodeFiles({ ...reach, allowedFolders }),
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
