/** The text of the warnings that only running a program can find. */
import { type Catalogue, fromTable, type Message, msg, plural, sentences } from '../message';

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

/** A `standard` device is one that HiLo has, but not with the chosen `devices`. */
export type AbsentDevice =
  { kind: 'standard'; name: string; devices: string } | { kind: 'scavenger-hunt' | 'unknown' };

function absentDevice(access: 'load' | 'store', address: number, device: AbsentDevice): Message {
  const deed =
    access === 'store'
      ? msg('This stores to {address:hex}, but no device is there.', { address })
      : msg('This keeps reading {address:hex}, but no device is there.', { address });
  if (device.kind === 'standard')
    return sentences(
      deed,
      msg(
        'The address belongs to {name}, which is absent while the option `devices` is {devices:code}. Set that option to `mars`.',
        { name: fromTable(device.name), devices: device.devices },
      ),
    );
  return sentences(
    deed,
    device.kind === 'scavenger-hunt'
      ? msg(
          "Either the address is wrong, or the program needs MARS's Scavenger Hunt, which HiLo does not have.",
        )
      : msg('Either the address is wrong, or the program needs a tool that HiLo does not have.'),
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
  'absent-device': absentDevice,
} satisfies Catalogue;

export const CHECK_NOTES = {
  loadedHere: () => msg('It is loaded here.'),
  setsReturnAddress: () => msg('This call set the `$ra` that is used.'),
} satisfies Catalogue;
