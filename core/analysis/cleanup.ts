/** Reads what a caller does with `$sp` straight after a call. */
import { transferAt } from '../isa/control-flow';
import { decode } from '../isa/encoding';
import { callLengthOf, evaluate, type Site } from '../isa/evaluation';
import { registerUse } from '../isa/register-use';
import { SP } from '../isa/registers';

export interface Cleanup {
  /** The bytes popped so far, after each change of `$sp`. Undefined if a change is not constant. */
  popped: number[] | undefined;
  /** Whether the caller then returns. */
  returns: boolean;
}

/** How many instructions after a call the caller may take to pop. */
const REACH = 12;

/** Follows the code at a call's return address up to its first jump. */
export function cleanupAt(
  returnAddress: number,
  siteAt: (address: number) => Site | undefined,
): Cleanup {
  // `$sp` counts from 0 here. Other constants matter since `addu $sp, $sp, 8` goes through `$at`.
  const constants = new Map<number, number | undefined>([[SP, 0]]);
  const register = (number: number): number | undefined => constants.get(number);
  const popped: number[] = [];
  let returns = false;
  let end = returnAddress + 4 * REACH;
  for (let address = returnAddress; address < end; address += 4) {
    const site = siteAt(address);
    const instruction = site && decode(site.word);
    if (!instruction) break;
    const [effect] = instruction.meaning;
    const value =
      effect?.kind === 'set' && !effect.when
        ? evaluate(effect.value, { ...site, register })
        : undefined;
    const { reads, writes } = registerUse(instruction, site);
    for (const id of writes) constants.set(id, value);
    if (writes.includes(SP)) {
      if (value === undefined || !reads.includes(SP)) return { popped: undefined, returns };
      popped.push(value);
    }
    const transfer = transferAt(instruction, site);
    if (!transfer) continue;
    returns = transfer.kind === 'return';
    end = Math.min(end, address + callLengthOf(site));
  }
  return { popped, returns };
}
