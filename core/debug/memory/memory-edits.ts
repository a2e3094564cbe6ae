/** Turns what the user types in a cell of the memory view into an edit. */
import { concatBytes } from '../../base/collections';
import { msg } from '../../base/message';
import type { MachineEdit } from '../../engine/history/history';
import { assign, writeBytes } from '../../inspection/locations';
import type { Inspected, Stored } from '../../inspection/variable';
import { readString } from '../../syntax/literals';
import { requireFit } from '../values/assignment';
import { evaluateNumber } from '../values/watch';
import { WatchError } from '../values/watch-error';
import { LONGEST_STRING } from './tables/label-contents';

function stringEdit(
  { machine }: Inspected,
  { address, length }: Stored,
  typed: string,
): MachineEdit {
  // The view writes C's escapes, whatever the program's own dialect.
  const text = readString(/^".*"$/s.test(typed) ? typed : `"${typed}"`, 'gnu');
  // An `.ascii` has no room for a zero at its end, and needs none.
  const isEnded = machine.memory.peekByte(address + length - 1) === 0;
  const room = length - Number(isEnded);
  if (text.length > room)
    throw new WatchError(
      msg('That text takes {size:number} bytes, but there is room for only {room:number}.', {
        size: text.length,
        room,
      }),
    );
  const zeros = new Uint8Array(Math.min(length - text.length, LONGEST_STRING));
  return writeBytes(address, concatBytes([text, zeros]));
}

/** A number may be any expression, and a string may leave out its quotation marks. Throws `WatchError`. */
export function memoryEdit(inspected: Inspected, location: Stored, typed: string): MachineEdit {
  if (location.shape === 'string') return stringEdit(inspected, location, typed);
  const value = evaluateNumber(inspected, typed);
  requireFit(location, value);
  return assign(location, value, inspected.machine.memory.bigEndian);
}
