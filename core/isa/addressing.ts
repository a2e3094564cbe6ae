/** The back end that says how a load or store forms its address. */
import { evaluate, registerNumber, type Site } from './evaluation';
import type { Instruction } from './instruction';
import { accessOf, withDescendants } from './traversal';

/**
 * The address is `base` + `index` + `offset`, where the first two are general registers. `size` is
 * 0 for an instruction that does not access memory.
 */
export interface Addressing {
  base: number;
  index: number;
  offset: number;
  size: number;
}

const SIZES = { byte: 1, containingWord: 1, half: 2, word: 4, double: 8 };

export function addressingOf({ meaning }: Instruction, site: Site): Addressing {
  const access = accessOf(meaning);
  if (!access) return { base: 0, index: 0, offset: 0, size: 0 };
  const [base = 0, index = 0] = withDescendants(access.address).flatMap((part) =>
    part.kind === 'gpr' ? registerNumber(part.index, site) : [],
  );
  const offset = evaluate(access.address, { ...site, register: () => 0 }) ?? 0;
  return { base, index, offset, size: SIZES[access.width] };
}
