import { NOT_MARS } from '../dialects';
import { cop0, type Instruction } from '../instruction';
import { act } from '../operations';
import type { Action } from '../semantics';

const ENTRY = 'PageMask, EntryHi, EntryLo0 and EntryLo1';

function tlb(
  mnemonic: string,
  func: number,
  action: Action,
  title: string,
  description: string,
): Instruction {
  return {
    mnemonic,
    title,
    description,
    example: mnemonic,
    operands: [],
    encoding: cop0(0x10, func),
    meaning: [act(action)],
    dialects: NOT_MARS,
  };
}

export const TLB: Instruction[] = [
  tlb(
    'tlbp',
    0x08,
    'probeTlb',
    'Probe the TLB',
    'Sets Index to the entry that matches EntryHi, or makes it negative if none does.',
  ),
  tlb('tlbr', 0x01, 'readTlb', 'Read a TLB entry', `Copies the entry at Index to ${ENTRY}.`),
  tlb(
    'tlbwi',
    0x02,
    'writeTlbIndexed',
    'Write the indexed TLB entry',
    `Copies ${ENTRY} to the entry at Index.`,
  ),
  tlb(
    'tlbwr',
    0x06,
    'writeTlbRandom',
    'Write a random TLB entry',
    `Copies ${ENTRY} to the entry at Random, which is never one of the first Wired.`,
  ),
];
