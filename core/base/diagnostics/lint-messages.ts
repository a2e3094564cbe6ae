/** The text of the lints, under their stable codes. */
import { hex } from '../numbers';
import { type Catalogue, code, counted } from '../phrases';

export const LINT_WARNINGS = {
  'unset-register': (register: string) =>
    `${code(register)} is read here, but nothing has set it. Give it a value first, such as with ${code(`li ${register}, 0`)}.`,
  'lost-return-address': (routine: string) =>
    `This call overwrites \`$ra\`, which ${code(routine)} needs in order to return. Save it on the ` +
    'stack before the call, and load it back after.',
  'unrestored-register': (register: string, routine: string) =>
    `${code(register)} is changed, and ${code(routine)} returns without restoring it. Its caller ` +
    'may count on it: save it on the stack and load it back, or use a `$t` register.',
  'unbalanced-stack': (routine: string, offset: number) =>
    `${code(routine)} returns with \`$sp\` ${counted(Math.abs(offset), 'byte')} ${offset < 0 ? 'lower' : 'higher'} ` +
    'than it found it. Add back exactly what was subtracted.',
  'overwritten-by-call': (register: string, routine: string) =>
    `${code(register)} no longer holds the value from before the call, because ${code(routine)} ` +
    'overwrites it. Save it across the call, or use a register that the function leaves alone.',
  'falls-into-function': (routine: string) =>
    `After this, the program runs on into the function ${code(routine)}. End it first with ` +
    '`li $v0, 10` and `syscall`.',
  'unreachable-code': () =>
    'This never runs: it has no label, and the code before it always goes elsewhere.',
  'write-to-zero': () =>
    '`$zero` always holds 0, so this result is lost. The destination comes first.',
  'at-overwritten': () =>
    '`$at` no longer holds your value, because a pseudo-instruction has used it since. Use another register.',
  'unaligned-label': (label: string, address: number, size: number) =>
    `${code(label)} is at ${hex(address)}, which is not a multiple of ${size}, so this access will ` +
    `fault. Put ${code(`.align ${Math.log2(size)}`)} before its data.`,
  'constant-as-address': (mnemonic: string, value: number) =>
    `${code(mnemonic)} reads the memory at address ${value}, and there is none. \`li\` loads the number itself.`,
  'unterminated-string': (label: string) =>
    `${code(label)} is an \`.ascii\` string with no zero byte at its end, so printing runs on into ` +
    'what follows. Declare it with `.asciiz`.',
  'unknown-service': (number: number) =>
    `\`$v0\` is ${number} here, and there is no such system call.`,
  'jump-in-delay-slot': () =>
    'This is in the delay slot of the branch or jump before it. Put a `nop` between them.',
  'split-by-delay-slot': (count: number) =>
    `This becomes ${count} instructions, and only the first is in the delay slot. Move it before ` +
    'the branch, and put a `nop` here.',
} satisfies Catalogue;

export const LINT_NOTES = {
  returnsHere: () => 'It returns here.',
  overwrittenHere: () => 'It is overwritten here.',
} satisfies Catalogue;
