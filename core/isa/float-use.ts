/** The back end that says what kind of number an instruction takes each FPU register to hold. */
import { registerNumber, type Site } from './evaluation';
import type { Instruction } from './instruction';
import { isFloatRegister, RegisterId, registerUse } from './register-use';
import type { FloatFormat, Word } from './semantics';
import { expressionsIn } from './traversal';

/** `word` is a 32-bit integer. Both registers of a pair count as `double`. */
export type FloatUse = FloatFormat | 'word';

/** By register id. A use is `bits` if the instruction only moves them, as `lwc1` and `mtc1` do. */
export type FloatAccesses = Record<'reads' | 'writes', Map<number, FloatUse | 'bits'>>;

export function floatAccesses(instruction: Instruction, site: Site): FloatAccesses {
  const { meaning, operands } = instruction;
  const use = registerUse(instruction, site);
  const [read, written] = [use.reads.filter(isFloatRegister), use.writes.filter(isFloatRegister)];
  const staysInFpu = read.length > 0 && written.length > 0;
  const hasPair = operands.some(({ syntax }) => syntax === 'fprPair');
  const usual = hasPair ? 'double' : staysInFpu ? 'single' : 'bits';
  const reads: FloatAccesses['reads'] = new Map(read.map((id) => [id, usual]));
  const writes: FloatAccesses['writes'] = new Map(written.map((id) => [id, usual]));

  // A conversion reads one kind and writes another.
  const idAt = (index: Word): number => RegisterId.fpr + registerNumber(index, site);
  for (const part of expressionsIn(meaning)) {
    if (part.kind === 'floatRegister') reads.set(idAt(part.index), part.format);
    if (part.kind === 'wordToFloat') for (const id of read) reads.set(id, 'word');
    if (part.kind === 'floatToWord') for (const id of written) writes.set(id, 'word');
  }
  for (const effect of meaning)
    if (effect.kind === 'setFloat') writes.set(idAt(effect.index), effect.value.format);
  return { reads, writes };
}
