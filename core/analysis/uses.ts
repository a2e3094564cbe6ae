import { isClear, isMerge, wordStore } from '../isa/idioms';
import type { RegisterSet } from '../isa/register-set';
import { FP, SP } from '../isa/registers';
import type { Node } from './graph';

/**
 * The registers whose values matter to an instruction. It may read others: saving a register on the
 * stack does not use its value, and nor does `xor $t0, $t0, $t0`.
 */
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
