/** Splits a machine word as a textbook's format diagram does. */
import type { Instruction } from './instruction';
import { field, type Operand } from './operands';
import type { Field } from './semantics';

export interface WordField extends Pick<Field, 'name' | 'shift' | 'bits'> {
  operand?: Operand;
}

const SHIFTS = [26, 21, 16, 11, 6, 0];
const INTEGER_NAMES = ['opcode', 'rs', 'rt', 'rd', 'shamt', 'funct'];
const FLOAT_NAMES = ['opcode', 'fmt', 'ft', 'fs', 'fd', 'funct'];
const COP1 = 0x11;

/**
 * The fields from the highest bits down. Those that hold no operand are named as in the R format.
 */
export function bitFields({ operands, encoding }: Instruction): WordField[] {
  const names = encoding >>> 26 === COP1 ? FLOAT_NAMES : INTEGER_NAMES;
  const topOf = ({ field: { shift, bits } }: Operand): number => shift + bits;
  const fields: WordField[] = [];
  for (let top = 32; top > 0; top = fields.at(-1)?.shift ?? 0) {
    const operand = operands.find((each) => topOf(each) === top);
    const slot = SHIFTS.findIndex((shift) => shift < top);
    const shift = Math.max(
      SHIFTS[slot] ?? 0,
      ...operands.map(topOf).filter((other) => other < top),
    );
    fields.push(
      operand ? { ...operand.field, operand } : field(names[slot] ?? '', shift, top - shift),
    );
  }
  return fields;
}
