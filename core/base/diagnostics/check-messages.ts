/** The text of the warnings that only running a program can find. */
import { type Catalogue, type Message, msg, plural, sentences } from '../message';

export type UnsetSource = { register: string } | { area: 'stack' | 'heap'; address: number };

function unsetValue(register: string, source: UnsetSource): Message {
  if ('register' in source) {
    return source.register === register
      ? msg('{register:code} is used here, but nothing has set it. Give it a value first.', {
          register,
        })
      : msg(
          '{register:code} is used here, but its value came from {origin:code}, which nothing has set. Put a value there first.',
          { register, origin: source.register },
        );
  }
  const args = { register, address: source.address };
  return source.area === 'stack'
    ? msg(
        '{register:code} is used here, but its value came from the stack at {address:hex}, which nothing has set. Put a value there first.',
        args,
      )
    : msg(
        '{register:code} is used here, but its value came from the heap at {address:hex}, which nothing has set. Put a value there first.',
        args,
      );
}

export const CHECK_WARNINGS = {
  'unset-value': unsetValue,
  'wrong-return': (target: string) =>
    msg(
      'This returns to {target:code}, which is not where the function was called from. Save `$ra` on the stack before calling another function, and load it back after.',
      { target },
    ),
  'buffer-overrun': (name: string | undefined, count: number, offset: number) =>
    sentences(
      name === undefined
        ? plural(
            'This writes as far as offset {offset} of a heap block, which has only 1 byte.',
            'This writes as far as offset {offset} of a heap block, which has only {count:number} bytes.',
            { offset, count },
          )
        : plural(
            'This writes as far as offset {offset} of {name:code}, which has only 1 byte.',
            'This writes as far as offset {offset} of {name:code}, which has only {count:number} bytes.',
            { offset, name, count },
          ),
      msg('Make it larger, or check the index or the length.'),
    ),
} satisfies Catalogue;

export const CHECK_NOTES = {
  loadedHere: () => msg('It is loaded here.'),
  setsReturnAddress: () => msg('This call set the `$ra` that is used.'),
} satisfies Catalogue;
