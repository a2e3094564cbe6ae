import { RegisterId } from './register-use';

/** A set of general registers, with a bit for each. No set holds `$zero`. */
export type RegisterSet = number;

export const ALL_REGISTERS: RegisterSet = ~1;

export function setOf(numbers: Iterable<number>): RegisterSet {
  let set = 0;
  for (const number of numbers) if (number < RegisterId.fpr) set |= 1 << number;
  return set & ALL_REGISTERS;
}

export function has(set: RegisterSet, number: number): boolean {
  return ((set >>> number) & 1) === 1;
}

export function membersOf(set: RegisterSet): number[] {
  const members: number[] = [];
  for (let rest = set; rest !== 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
  return members;
}
