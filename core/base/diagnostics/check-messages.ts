/** The text of the warnings that only running a program can find. */
import { hex } from '../numbers';
import { type Catalogue, code, counted } from '../phrases';

export type UnsetSource = { register: string } | { area: 'stack' | 'heap'; address: number };

export const CHECK_WARNINGS = {
  'unset-value': (register: string, source: UnsetSource) => {
    const origin =
      'register' in source ? code(source.register) : `the ${source.area} at ${hex(source.address)}`;
    return origin === code(register)
      ? `${origin} is used here, but nothing has set it. Give it a value first.`
      : `${code(register)} is used here, but its value came from ${origin}, which nothing has set. Put a value there first.`;
  },
  'wrong-return': (target: string) =>
    `This returns to ${code(target)}, which is not where the function was called from. Save \`$ra\` ` +
    'on the stack before calling another function, and load it back after.',
  'buffer-overrun': (name: string | undefined, size: number, offset: number) =>
    `This writes as far as offset ${offset} of ${name === undefined ? 'a heap block' : code(name)}, which has ` +
    `only ${counted(size, 'byte')}. Make it larger, or check the index or the length.`,
} satisfies Catalogue;

export const CHECK_NOTES = {
  loadedHere: () => 'It is loaded here.',
  setsReturnAddress: () => 'This call set the `$ra` that is used.',
} satisfies Catalogue;
