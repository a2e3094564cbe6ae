/** Directives that describe a program to linkers and debuggers, and change nothing in it. */
import { NOT_SPIM } from '../../isa/dialects';
import type { Directive } from './directive';

type Row = [name: string, exampleOperands: string, title: string];

function annotation([name, exampleOperands, title]: Row, extra?: Partial<Directive>): Directive {
  return {
    name,
    group: 'annotation',
    operands: exampleOperands && '…',
    title,
    description: 'It is information for other tools, and HiLo ignores it.',
    example: `${name} ${exampleOperands}`.trimEnd(),
    run: () => undefined,
    ...extra,
  };
}

const TRADITIONAL: Row[] = [
  ['.ent', 'main', 'Start of a function'],
  ['.end', 'main', 'End of a function'],
  ['.frame', '$sp, 8, $ra', "A function's stack frame"],
  ['.mask', '0x80000000, -4', 'The general registers that a function saves'],
  ['.fmask', '0, 0', 'The floating-point registers that a function saves'],
  ['.file', '1 "main.c"', 'The name of the original source file'],
  ['.loc', '1 10', 'A line of the original source'],
  ['.option', 'pic0', 'A code generation option'],
  ['.verstamp', '3 10', "A compiler's version"],
  ['.livereg', '0, 0', 'The registers that are live at a jump'],
];

const ELF: Row[] = [
  ['.type', 'main, @function', 'The kind of a symbol'],
  ['.size', 'main, 8', 'The size of a symbol'],
  ['.hidden', 'main', 'The visibility of a symbol'],
  ['.insn', '', 'Marks a label as code'],
];

const COMPILER_OUTPUT: Row[] = [
  ['.module', 'arch=mips32r2', 'The processor that the file is for'],
  ['.nan', 'legacy', 'The encoding of NaN'],
  ['.ident', '"GCC"', 'The compiler that made the file'],
  ['.gnu_attribute', '4, 1', 'An ABI attribute'],
  ['.abicalls', '', 'Marks code for dynamic linking'],
  ['.addrsig', '', 'Starts a table of symbols whose addresses matter'],
  ['.addrsig_sym', 'main', 'A symbol whose address matters'],
  ['.cfi_', '', 'Call frame information'],
];

/** One entry under this prefix stands for every directive that starts with it. */
export const CALL_FRAME_PREFIX = '.cfi_';

export const ANNOTATION_DIRECTIVES: Directive[] = [
  ...TRADITIONAL.map((row) => annotation(row)),
  ...ELF.map((row) => annotation(row, { dialects: NOT_SPIM, signOfGnu: { conclusive: false } })),
  ...COMPILER_OUTPUT.map((row) =>
    annotation(row, { dialects: NOT_SPIM, signOfGnu: { conclusive: true } }),
  ),
];
