import { GNU } from '../dialects';
import { type Instruction, opcode, special } from '../instruction';
import { jumpTarget, optional, rd, rs } from '../operands';
import { add, and, gpr, jump, or, pc, returnAddress, set, shiftLeft } from '../operations';
import { RA } from '../registers';

const target = or(and(add(pc, 4), 0xf0000000), shiftLeft(jumpTarget.field, 2));

const jr: Instruction = {
  mnemonic: 'jr',
  title: 'Jump to a register',
  description: 'Goes to the address in `rs`. `jr $ra` returns from a function.',
  example: 'jr $ra',
  operands: [rs],
  encoding: special(0x08),
  meaning: [jump(rs)],
};

const jalr: Instruction = {
  mnemonic: 'jalr',
  title: 'Call through a register',
  description:
    'Puts the return address in `rd` (`$ra` if left out) and goes to the address in `rs`.',
  example: 'jalr $t9',
  operands: [optional(rd, { value: RA }), rs],
  encoding: special(0x09),
  meaning: [set(rd, returnAddress), jump(rs, { links: true })],
};

function withHazardBarrier(plain: Instruction): Instruction {
  return {
    ...plain,
    mnemonic: `${plain.mnemonic}.hb`,
    title: `${plain.title}, with a hazard barrier`,
    description:
      `Like \`${plain.mnemonic}\`, and makes sure that earlier changes to code and to CP0 have ` +
      'taken effect.',
    example: plain.example.replace(' ', '.hb '),
    encoding: plain.encoding | (1 << 10),
    dialects: GNU,
  };
}

export const JUMPS: Instruction[] = [
  {
    mnemonic: 'j',
    title: 'Jump',
    description: 'Goes to `label`.',
    example: 'j loop',
    operands: [jumpTarget],
    encoding: opcode(0x02),
    meaning: [jump(target)],
  },
  {
    mnemonic: 'jal',
    title: 'Jump and link (call)',
    description:
      'Calls the function at `label`: puts the return address in `$ra` and goes there. A ' +
      'function that makes a call must first save its own `$ra`.',
    example: 'jal helper',
    operands: [jumpTarget],
    encoding: opcode(0x03),
    meaning: [set(gpr(RA), returnAddress), jump(target, { links: true })],
  },
  jr,
  jalr,
  withHazardBarrier(jr),
  withHazardBarrier(jalr),
];
