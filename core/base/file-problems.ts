/** Why a file could not be read, opened or written. */
import type { FileProblem } from './host';
import { type Catalogue, type Message, msg, sentences } from './message';
import { raiseLimit } from './phrases';

const ALLOW_PATH = msg(
  'To allow it, name its folder with --allow-path, or in the user setting hilo.allowPaths.',
);

function outside(first: Message): Message {
  return sentences(first, ALLOW_PATH);
}

export const CANNOT_READ: Record<FileProblem, (name: string) => Message> = {
  missing: (name) => msg('Cannot read {name}: there is no such file.', { name }),
  folder: (name) => msg('Cannot read {name}: it is a folder.', { name }),
  denied: (name) => msg('Cannot read {name}: permission was denied.', { name }),
  outside: (name) =>
    outside(
      msg('Cannot read {name}: it lies outside the folders that the program may use.', { name }),
    ),
  reserved: (name) =>
    msg('Cannot read {name}: on Windows that name stands for a device, not a file.', { name }),
  withheld: (name) =>
    msg(`Cannot read {name}: it is the teacher's, and not among the "shared" files of hilo.json.`, {
      name,
    }),
  'too-large': (name) =>
    sentences(
      msg('Cannot read {name}: it is larger than the limit for a source file.', { name }),
      raiseLimit('maxSourceSize'),
    ),
  failed: (name) => msg('Cannot read {name}: the system reported an error.', { name }),
};

/** For a program's own `open`. */
export const CANNOT_OPEN = {
  outside: (name: string) =>
    outside(
      msg('Cannot open {name:code}: it lies outside the folders that the program may use.', {
        name,
      }),
    ),
  reserved: (name: string) =>
    msg('Cannot open {name:code}: on Windows that name stands for a device, not a file.', { name }),
} satisfies Catalogue;
