/** What the lints and the run-time checks agree on about the use of registers. */
import { A0, A1, A2, A3, FP, GENERAL_REGISTERS, GP, RA, SP } from '../isa/registers';
import { type Node, type Registers, setOf } from './graph';

function named(pattern: RegExp): Registers {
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
}: Pick<Node, 'instruction' | 'site' | 'reads' | 'writes'>): Registers {
  const { mnemonic } = instruction;
  const [rs, rt] = [(site.word >>> 21) & 31, (site.word >>> 16) & 31];
  if (/^(xor|subu?)$/.test(mnemonic) && rs === rt) return 0;
  if (mnemonic === 'and' ? rs === 0 || rt === 0 : mnemonic === 'andi' && (site.word & 0xffff) === 0)
    return 0;
  if (/^(lw[lr]|ins)$/.test(mnemonic)) return reads & ~writes;
  return mnemonic === 'sw' && (rs === SP || rs === FP) ? reads & ~(1 << rt) : reads;
}
