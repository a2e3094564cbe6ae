/** Random programs that loop, call, fault, read, print and overwrite themselves. */
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { Engine } from '../../core/engine/engine';
import { INSTRUCTIONS } from '../../core/isa/instructions';
import { CALL_STACK_PAGE, PAGE_SIZE, STATE_WORDS } from '../../core/machine/arena';
import { Machine } from '../../core/machine/machine';
import type { Options } from '../../core/options/schema';
import { memoryHost, programOf } from './core';
import { instructionWord } from './random-code';
import { anyStatement, randomSetup, REGISTERS, SCRATCH_SIZE } from './random-programs';

const LABELS = 6;
const label = fc.nat(LABELS - 1).map((number) => `L${number}`);
const register = fc.constantFrom(...REGISTERS);

function pattern(...parts: (string | fc.Arbitrary<unknown>)[]) {
  return fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
}

const piece = fc.oneof(
  { weight: 12, arbitrary: anyStatement },
  {
    weight: 2,
    arbitrary: pattern(
      fc.constantFrom('beq', 'bne', 'bnel'),
      ' ',
      register,
      ', ',
      register,
      ', ',
      label,
    ),
  },
  {
    weight: 2,
    arbitrary: pattern(
      'addiu $s2, $s2, 1\nandi $t7, $s2, ',
      fc.constantFrom(1, 3, 7),
      '\nbnez $t7, ',
      label,
      '\nnop',
    ),
  },
  pattern('jal ', fc.constantFrom('leaf', 'nested', 'byOtherRegister'), '\n', anyStatement),
  pattern(fc.constantFrom('bltzal', 'bgezall'), ' ', register, ', leaf\nnop'),
  pattern(
    'andi $t7, ',
    register,
    ', 12\nlw $t7, targets($t7)\n',
    fc.constantFrom('jr', 'jalr'),
    ' $t7\n',
    anyStatement,
  ),
  pattern(
    fc.constantFrom('add', 'sub', 'div $zero,', 'tlt $t0,', 'addi $t1, $t1, 32767 #'),
    ' ',
    register,
    ', ',
    register,
  ).map((text) => text.replace(/^tlt \$t0, \S+/, 'tlt $t0,')),
  pattern(
    fc.constantFrom('lw', 'sh', 'swl'),
    ' ',
    register,
    ', ',
    fc.nat(7),
    '(',
    fc.constantFrom('$s0', '$t1', '$sp'),
    ')',
  ),
  pattern('addiu $s3, $s3, 1024\nandi $s3, $s3, 0x7fff\nsw ', register, ', far($s3)'),
  pattern(
    'li $v0, ',
    fc.constantFrom(1, 5, 12, 30, 41),
    '\nmove $a0, $t1\nsyscall\nxor $t2, $v0, $a0',
  ),
  pattern('andi $t7, ', register, ', 4\nlw $t7, patches($t7)\nsw $t7, ', label),
  pattern('andi $t7, ', register, ', 0x603\nctc1 $t7, $31'),
  pattern(
    fc.constantFrom('lw', 'sw', 'lbu'),
    ' ',
    register,
    ', 0xffff0000 + ',
    fc.constantFrom(0, 4, 8, 12, 0x10, 0x40, 0x80),
  ),
  instructionWord(INSTRUCTIONS).map((word) => `.word ${word}`),
);

/** Some programs straddle two pages, and so two regions of compiled code. */
const pagePadding = fc.constantFrom(0, 0, 3400, 3700);

/** A large region keeps registers in memory, where a small one has them in locals. */
const filler = fc.constantFrom(0, 210);

const wildProgram = fc.record({
  options: fc.record({ endian: fc.constantFrom('little', 'big'), delaySlots: fc.boolean() }),
  source: fc
    .tuple(
      randomSetup,
      pagePadding,
      filler,
      fc.array(fc.array(piece, { maxLength: 12 }), { minLength: LABELS, maxLength: LABELS }),
    )
    .map(
      ([setup, padding, filler, parts]) => `
      .data
      scratch: .space ${SCRATCH_SIZE}
      targets: .word L1, L3, leaf, L5
      patches: .word 0x25080003, 0x01284826
      far: .space 0x8004
      .text
      j start
      nop
      .space ${padding}
      start: li $s6, 3
      fill: .rept ${filler}\naddu $t3, $t3, $s6\n.endr
      addiu $s6, $s6, -1\nbgtz $s6, fill\nnop
      ${setup}
      ${parts.map((pieces, index) => `L${index}: nop\n${pieces.join('\n')}`).join('\n')}
      nop\nj L0\nnop
      leaf: addu $t3, $t3, $t0\njr $ra\nxori $t4, $t4, 1
      nested: move $s4, $ra\njal leaf\nnop\nmove $ra, $s4\njr $ra\nnop
      byOtherRegister: move $s5, $ra\njr $s5\nnop
      .ktext 0x80000180
      mfc0 $k0, $14\naddiu $k0, $k0, 4\nmtc0 $k0, $14\neret`,
    ),
});

/** Runs the text in user mode, with a timer that keeps changing its address space. */
const KERNEL = (slice: number) => `
      .ktext 0xbfc00000
      li $k0, 0x20008013\nmtc0 $k0, $status
      li $k0, ${slice}\nmtc0 $k0, $compare
      li $k0, 0x00400000\nmtc0 $k0, $epc\neret
      .ktext 0x80000000
      mfc0 $k1, $entryhi\nsrl $k0, $k1, 13\nsll $k0, $k0, 7\nori $k0, $k0, 6
      mtc0 $k0, $entrylo0\naddiu $k0, $k0, 0x40\nmtc0 $k0, $entrylo1\ntlbwr\neret
      .ktext 0x80000180
      mfc0 $k0, $cause\nandi $k0, $k0, 0x7c\nbeqz $k0, tick\nnop
      mfc0 $k0, $epc\naddiu $k0, $k0, 4\nmtc0 $k0, $epc\neret
      tick: mfc0 $k0, $entryhi\nxori $k0, $k0, 1\nmtc0 $k0, $entryhi
      mfc0 $k0, $status\nlui $k1, 0x2000\nxor $k0, $k0, $k1\nmtc0 $k0, $status
      mfc0 $k0, $count\naddiu $k0, $k0, ${slice}\nmtc0 $k0, $compare\neret`;

/** The same programs under a kernel, or else as they are. */
export const wildMachine = fc
  .tuple(wildProgram, fc.constantFrom(0, 0, 90, 400))
  .map(([{ source, options }, slice]) =>
    slice === 0
      ? { source, options }
      : {
          source: source.replace(/\.ktext.*/s, () => KERNEL(slice)),
          options: { ...options, profile: 'system' },
        },
  );

export function load(source: string, options: Options) {
  const { host, output } = memoryHost('12\n\n-7\nx\n'.repeat(500));
  const machine = new Machine(
    programOf(source, {
      profile: 'gnu',
      keys: 'ab{1}cd',
      virtualTime: false,
      ...options,
      fillDelaySlots: false,
    }),
    host,
  );
  return { machine, engine: new Engine(machine), output };
}

const WATCHED_PAGES = [
  0x00400,
  0x00401,
  0x7fffe,
  0x7ffff,
  CALL_STACK_PAGE,
  ...Array.from({ length: 9 }, (_, page) => 0x10010 + page),
];

/** Everything that a program or a debugger could see, in a form that is quick to compare. */
export function stateOf(machine: Machine) {
  const { count, exitCode, arena, pages, services } = machine;
  return {
    count,
    exitCode,
    words: [...arena.words.subarray(0, STATE_WORDS)],
    parts: machine.snapshot().parts,
    seeds: [...services.randomSeeds],
    memory: WATCHED_PAGES.map((page) =>
      createHash('md5')
        .update(pages.find(page) ? pages.contents(page) : new Uint8Array(PAGE_SIZE))
        .digest('hex'),
    ),
  };
}
