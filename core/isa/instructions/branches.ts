import { NOT_MARS } from '../dialects';
import { cop1, type Instruction, opcode, regimm } from '../instruction';
import { branchTarget, offset, type Operand, rs, rt, testedCondition } from '../operands';
import {
  add,
  equal,
  gpr,
  greaterOrEqual,
  jump,
  less,
  notEqual,
  pc,
  returnAddress,
  set,
  shiftLeft,
  when,
} from '../operations';
import { RA } from '../registers';
import type { Word } from '../semantics';

interface Branch {
  mnemonic: string;
  title: string;
  /** Completes "Goes to `label` if …". */
  goesIf: string;
  exampleOperands: string;
  tested: Operand[];
  condition: Word;
  encoding: number;
  likelyEncoding: number;
  links?: boolean;
}

const target = add(add(pc, 4), shiftLeft(offset, 2));

/** Every branch has a "likely" twin. */
function branchAndTwin(branch: Branch): Instruction[] {
  const { links = false } = branch;
  const linking = links ? ' Taken or not, it puts the return address in `$ra`.' : '';
  const description = `Goes to \`label\` if ${branch.goesIf}.${linking}`;
  return [false, true].map((likely) => {
    const mnemonic = likely ? `${branch.mnemonic}l` : branch.mnemonic;
    return {
      mnemonic,
      title: likely ? `${branch.title}, likely` : branch.title,
      description: likely
        ? `${description} Its delay slot runs only if the branch is taken.`
        : description,
      example: `${mnemonic} ${branch.exampleOperands}`,
      operands: [...branch.tested, branchTarget],
      encoding: likely ? branch.likelyEncoding : branch.encoding,
      meaning: [
        ...(links ? [set(gpr(RA), returnAddress)] : []),
        when(branch.condition, jump(target, { links, likely })),
      ],
      dialects: likely ? NOT_MARS : undefined,
    };
  });
}

const CONDITIONS: Branch[] = [
  {
    mnemonic: 'beq',
    title: 'Branch if equal',
    goesIf: '`rs` equals `rt`',
    exampleOperands: '$t0, $t1, done',
    tested: [rs, rt],
    condition: equal(rs, rt),
    encoding: opcode(0x04),
    likelyEncoding: opcode(0x14),
  },
  {
    mnemonic: 'bne',
    title: 'Branch if not equal',
    goesIf: '`rs` differs from `rt`',
    exampleOperands: '$t0, $t1, loop',
    tested: [rs, rt],
    condition: notEqual(rs, rt),
    encoding: opcode(0x05),
    likelyEncoding: opcode(0x15),
  },
  {
    mnemonic: 'blez',
    title: 'Branch if at most zero',
    goesIf: '`rs` is negative or 0',
    exampleOperands: '$t0, done',
    tested: [rs],
    condition: greaterOrEqual(0, rs),
    encoding: opcode(0x06),
    likelyEncoding: opcode(0x16),
  },
  {
    mnemonic: 'bgtz',
    title: 'Branch if greater than zero',
    goesIf: '`rs` is positive',
    exampleOperands: '$t0, loop',
    tested: [rs],
    condition: less(0, rs),
    encoding: opcode(0x07),
    likelyEncoding: opcode(0x17),
  },
  {
    mnemonic: 'bltz',
    title: 'Branch if less than zero',
    goesIf: '`rs` is negative',
    exampleOperands: '$t0, done',
    tested: [rs],
    condition: less(rs, 0),
    encoding: regimm(0x00),
    likelyEncoding: regimm(0x02),
  },
  {
    mnemonic: 'bgez',
    title: 'Branch if at least zero',
    goesIf: '`rs` is positive or 0',
    exampleOperands: '$t0, loop',
    tested: [rs],
    condition: greaterOrEqual(rs, 0),
    encoding: regimm(0x01),
    likelyEncoding: regimm(0x03),
  },
  {
    mnemonic: 'bltzal',
    title: 'Call if less than zero',
    goesIf: '`rs` is negative',
    exampleOperands: '$t0, helper',
    tested: [rs],
    condition: less(rs, 0),
    encoding: regimm(0x10),
    likelyEncoding: regimm(0x12),
    links: true,
  },
  {
    mnemonic: 'bgezal',
    title: 'Call if at least zero',
    goesIf: '`rs` is positive or 0',
    exampleOperands: '$t0, helper',
    tested: [rs],
    condition: greaterOrEqual(rs, 0),
    encoding: regimm(0x11),
    likelyEncoding: regimm(0x13),
    links: true,
  },
  {
    mnemonic: 'bc1f',
    title: 'Branch if a floating-point condition is false',
    goesIf: 'the last comparison into condition code `cc` (0 if left out) was false',
    exampleOperands: 'done',
    tested: [testedCondition],
    condition: equal(testedCondition, 0),
    encoding: cop1(0x08),
    likelyEncoding: cop1(0x08) | (2 << 16),
  },
  {
    mnemonic: 'bc1t',
    title: 'Branch if a floating-point condition is true',
    goesIf: 'the last comparison into condition code `cc` (0 if left out) was true',
    exampleOperands: 'done',
    tested: [testedCondition],
    condition: testedCondition,
    encoding: cop1(0x08) | (1 << 16),
    likelyEncoding: cop1(0x08) | (3 << 16),
  },
];

export const BRANCHES: Instruction[] = CONDITIONS.flatMap(branchAndTwin);
