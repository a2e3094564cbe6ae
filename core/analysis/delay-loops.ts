/** Finds the loops that do nothing but count, with which a game written for MARS passes time. */
import { addressingOf } from '../isa/addressing';
import { transferAt } from '../isa/control-flow';
import { decode } from '../isa/encoding';
import { evaluate, type Site } from '../isa/evaluation';
import type { Instruction } from '../isa/instruction';
import { registerUse } from '../isa/register-use';
import { AT, ZERO } from '../isa/registers';
import type { Program } from '../program/program';
import { wordAt } from '../program/segments';

const LONGEST_LOOP = 24;
/** Two unremarkable values. An instruction is tried on both, to see what kind it is. */
const [LOW_PROBE, HIGH_PROBE] = [-1000, 12345];

interface Step {
  instruction: Instruction;
  site: Site;
}

/** What an instruction gives if each of the program's own registers holds `value`. */
function resultOf({ instruction: { meaning }, site }: Step, value: number): number | undefined {
  const [effect] = meaning;
  const register = (number: number): number => (number === ZERO || number === AT ? 0 : value);
  return effect?.kind === 'set' ? evaluate(effect.value, { ...site, register }) : undefined;
}

function addsConstant(step: Step): boolean {
  return (
    (resultOf(step, HIGH_PROBE) ?? 0) - (resultOf(step, LOW_PROBE) ?? 0) === HIGH_PROBE - LOW_PROBE
  );
}

function isComparison(step: Step): boolean {
  return [LOW_PROBE, HIGH_PROBE].every((value) => [0, 1].includes(resultOf(step, value) ?? -1));
}

/** Whether one register counts, and the rest only tests it or looks at fixed addresses. */
function onlyCounts(steps: readonly Step[]): boolean {
  const counters = new Set<number>();
  const bases = new Set<number>();
  const loaded = new Set<number>();
  for (const step of steps) {
    const { instruction, site } = step;
    const transfer = transferAt(instruction, site);
    if (transfer && (transfer.kind !== 'jump' || transfer.target === undefined)) return false;
    if (instruction.meaning.some(({ kind }) => kind === 'act')) return false;
    const { reads, writes } = registerUse(instruction, site);
    const [written = ZERO] = writes;
    const { base, size } = addressingOf(instruction, site);
    if (size > 0) {
      if (base !== AT || loaded.has(AT)) bases.add(base);
      if (written !== ZERO) loaded.add(written);
    } else if (written === AT) {
      // The assembler's register holds a fixed address, unless an index has been added to it.
      if (reads.some((read) => read !== AT && read !== ZERO)) loaded.add(AT);
      else if (!reads.includes(AT)) loaded.delete(AT);
    } else if (written !== ZERO && reads.some((read) => read !== ZERO && read !== AT)) {
      const sources = reads.filter((read) => read !== ZERO && read !== AT);
      const isStep = reads.includes(written) && sources.length === 1;
      if (isComparison(step)) continue;
      if (!isStep || !addsConstant(step)) return false;
      counters.add(written);
    }
  }
  const moves = (base: number): boolean => base === AT || counters.has(base) || loaded.has(base);
  return counters.size === 1 && ![...bases].some(moves);
}

export function isInDelayLoop({ segments, options }: Program, pc: number): boolean {
  const { delaySlots } = options;
  const bigEndian = options.endian === 'big';
  const stepsFrom = (start: number, length: number): Step[] =>
    Array.from({ length }, (_, index) => start + 4 * index).flatMap((address) => {
      const word = wordAt(segments, address, bigEndian);
      const instruction = decode(word);
      return instruction ? { instruction, site: { address, word, bigEndian, delaySlots } } : [];
    });
  const slot = delaySlots ? 1 : 0;
  return stepsFrom(pc - 4 * slot, LONGEST_LOOP).some(({ instruction, site }) => {
    const start = transferAt(instruction, site)?.target ?? Infinity;
    const length = (site.address - start) / 4 + 1 + slot;
    return (
      start <= pc && length > 0 && length <= LONGEST_LOOP && onlyCounts(stepsFrom(start, length))
    );
  });
}
