/** What the lints and the run-time checks agree on about the use of registers. */
import { isClear, isMerge, wordStore } from '../isa/idioms';
import { type RegisterSet, setOf } from '../isa/register-set';
import { A0, A1, A2, A3, FP, GENERAL_REGISTERS, GP, RA, SP } from '../isa/registers';
import type { Node } from './graph';

function named(pattern: RegExp): RegisterSet {
  return setOf(
    GENERAL_REGISTERS.filter(({ name }) => pattern.test(name)).map(({ number }) => number),
  );
}

export const SET_AT_START = setOf([A0, A1, A2, A3, GP, SP, FP, RA]);
export const TEMPORARIES = named(/^\$[ta]\d/);
export const SAVED_REGISTERS = named(/^\$s\d/);

/** The registers whose values matter to it: saving one is no use, and nor is `xor $t0, $t0, $t0`. */
export function usedBy({
  instruction,
  site,
  reads,
  writes,
}: Pick<Node, 'instruction' | 'site' | 'reads' | 'writes'>): RegisterSet {
  if (isClear(instruction, site)) return 0;
  if ((reads & writes) !== 0 && isMerge(instruction)) return reads & ~writes;
  const store = wordStore(instruction, site);
  return store?.base === SP || store?.base === FP ? reads & ~(1 << store.source) : reads;
}
