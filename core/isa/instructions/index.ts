import type { Instruction } from '../instruction';
import { ARITHMETIC } from './arithmetic';
import { BITS } from './bits';
import { BRANCHES } from './branches';
import { FLOAT_ARITHMETIC } from './float-arithmetic';
import { FLOAT_COMPARISONS } from './float-comparisons';
import { FLOAT_CONVERSIONS } from './float-conversions';
import { FLOAT_MEMORY } from './float-memory';
import { FLOAT_MOVES } from './float-moves';
import { HINTS } from './hints';
import { JUMPS } from './jumps';
import { LOGIC } from './logic';
import { MEMORY } from './memory';
import { CONDITIONAL_MOVES } from './moves';
import { MULTIPLY } from './multiply';
import { SHIFTS } from './shifts';
import { SYSTEM } from './system';
import { TLB } from './tlb';
import { TRAPS } from './traps';

export const INSTRUCTIONS: readonly Instruction[] = [
  ...ARITHMETIC,
  ...LOGIC,
  ...SHIFTS,
  ...BITS,
  ...MULTIPLY,
  ...CONDITIONAL_MOVES,
  ...MEMORY,
  ...BRANCHES,
  ...JUMPS,
  ...TRAPS,
  ...HINTS,
  ...SYSTEM,
  ...TLB,
  ...FLOAT_ARITHMETIC,
  ...FLOAT_COMPARISONS,
  ...FLOAT_CONVERSIONS,
  ...FLOAT_MOVES,
  ...FLOAT_MEMORY,
];

const BY_MNEMONIC: ReadonlyMap<string, Instruction> = new Map(
  INSTRUCTIONS.map((instruction) => [instruction.mnemonic, instruction]),
);

export function findInstruction(mnemonic: string): Instruction | undefined {
  return BY_MNEMONIC.get(mnemonic);
}
