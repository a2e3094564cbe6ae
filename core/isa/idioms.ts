/**
 * What programmers mean by certain operands, such as `or $t0, $t1, $zero` for a copy. A meaning does
 * not say that, so these go by mnemonic.
 */
import { signExtend } from '../base/numbers';
import type { Instruction } from './instruction';
import { RA, SP } from './registers';

export interface Spelt {
  mnemonic: string;
  rs: number;
  rt: number;
  immediate: number;
}

export function spelt(instruction: Instruction | undefined, word: number): Spelt {
  return {
    mnemonic: instruction?.mnemonic ?? '',
    rs: (word >>> 21) & 31,
    rt: (word >>> 16) & 31,
    immediate: signExtend(word, 16),
  };
}

export function addsConstant({ mnemonic }: Spelt): boolean {
  return /^addiu?$/.test(mnemonic);
}

export function isCopy(given: Spelt): boolean {
  const { mnemonic, rs, rt, immediate } = given;
  if (addsConstant(given)) return immediate === 0;
  return /^(addu?|or)$/.test(mnemonic)
    ? rs === 0 || rt === 0
    : /^(mov\.[sd]|m[ft](hi|lo|c1))$/.test(mnemonic);
}

/** Whether it gives zero, whatever its registers hold. */
export function isClear({ mnemonic, rs, rt, immediate }: Spelt): boolean {
  if (/^(xor|subu?)$/.test(mnemonic)) return rs === rt;
  return mnemonic === 'and' ? rs === 0 || rt === 0 : mnemonic === 'andi' && immediate === 0;
}

/** Whether it reads its destination only to keep part of it. */
export function isMerge({ mnemonic }: Spelt): boolean {
  return /^(lw[lr]|ins)$/.test(mnemonic);
}

/** The registers through which a pointer can come into its result, with 0 for none. */
export function pointerOperands(given: Spelt): [number, number] {
  if (addsConstant(given)) return [given.rs, 0];
  return /^(addu?|subu?|or)$/.test(given.mnemonic) ? [given.rs, given.rt] : [0, 0];
}

/** What it adds to the upper half of an address that `lui` has loaded. */
export function lowHalf({ mnemonic, immediate }: Spelt): number {
  return mnemonic === 'ori' ? immediate & 0xffff : immediate;
}

export function isPush(given: Spelt): boolean {
  return (
    given.rs === SP &&
    (given.mnemonic.startsWith('sub') || (addsConstant(given) && given.immediate < 0))
  );
}

export function isPopOf(given: Spelt, bytes: number): boolean {
  return given.rs === SP && addsConstant(given) && given.immediate === bytes;
}

export function isReturn({ mnemonic, rs }: Spelt): boolean {
  return mnemonic === 'jr' && rs === RA;
}
