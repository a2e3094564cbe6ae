import { type Instruction, special } from '../instruction';
import { rd, rs, rt, movedCondition } from '../operands';
import { equal, notEqual, set, when } from '../operations';

export const CONDITIONAL_MOVES: Instruction[] = [
  {
    mnemonic: 'movz',
    title: 'Move if zero',
    description: 'Copies `rs` to `rd` if `rt` is 0.',
    example: 'movz $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special(0x0a),
    meaning: [when(equal(rt, 0), set(rd, rs))],
  },
  {
    mnemonic: 'movn',
    title: 'Move if not zero',
    description: 'Copies `rs` to `rd` if `rt` is not 0.',
    example: 'movn $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special(0x0b),
    meaning: [when(notEqual(rt, 0), set(rd, rs))],
  },
  {
    mnemonic: 'movf',
    title: 'Move if a floating-point condition is false',
    description: 'Copies `rs` to `rd` if condition code `cc` (0 if left out) is false.',
    example: 'movf $t0, $t1, 0',
    operands: [rd, rs, movedCondition],
    encoding: special(0x01),
    meaning: [when(equal(movedCondition, 0), set(rd, rs))],
  },
  {
    mnemonic: 'movt',
    title: 'Move if a floating-point condition is true',
    description: 'Copies `rs` to `rd` if condition code `cc` (0 if left out) is true.',
    example: 'movt $t0, $t1, 0',
    operands: [rd, rs, movedCondition],
    encoding: special(0x01) | (1 << 16),
    meaning: [when(movedCondition, set(rd, rs))],
  },
];
