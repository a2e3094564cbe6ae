import { expect, test } from 'vitest';
import { SourceFile } from '../../core/base/source';
import { looksLikeMips } from '../../core/language/detection';

const judge = (text: string) => looksLikeMips(new SourceFile('a.asm', text));

test.for([
  'main: li $v0, 10\nsyscall',
  'addi $8 $0 1\nsw $8 0($0)',
  '# Fill this in.\nanswer: jr $ra',
  `.data\n${'.word 0xff0000\n'.repeat(2500)}.text\nlw $t0, 0($gp)\ndraw(1, 2)\nj done`,
])('MIPS is recognised: %#', (text) => {
  expect(judge(text)).toBe(true);
});

test.for(
  Object.entries({
    'AT&T x86': 'sub $8, %rsp\nadd $4, %eax\nret',
    'Intel x86': 'mov ax, $-msg\nsyscall',
    ARM: 'add r0, r1, r2\nb done',
    'RISC-V': 'li a0, 1\necall',
    LoongArch: 'move $a0, $zero\naddi.d $sp, $sp, -16\nst.d $ra, $sp, 8',
    '6502': 'lda $a0\nand $10\nsta $0200',
    'only data': '.data\nx: .word 1',
    nothing: '',
  }),
)('%s is not taken for MIPS', ([, text]) => {
  expect(judge(text)).toBe(false);
});
