/** The text of the lints, under their stable codes. */
import { type Catalogue, msg, plural, sentences } from '../message';

export const LINT_WARNINGS = {
  'unset-register': (register: string) =>
    msg(
      '{register:code} is read here, but nothing has set it. Give it a value first, such as with `li {register}, 0`.',
      { register },
    ),
  'lost-return-address': (routine: string) =>
    msg(
      'This call overwrites `$ra`, which {routine:code} needs in order to return. Save it on the stack before the call, and load it back after.',
      { routine },
    ),
  'unrestored-register': (register: string, routine: string) =>
    msg(
      '{register:code} is changed, and {routine:code} returns without restoring it. Its caller may count on it: save it on the stack and load it back, or use a `$t` register.',
      { register, routine },
    ),
  'unbalanced-stack': (routine: string, offset: number) =>
    sentences(
      offset < 0
        ? plural(
            '{routine:code} returns with `$sp` 1 byte lower than it found it.',
            '{routine:code} returns with `$sp` {count:number} bytes lower than it found it.',
            { routine, count: -offset },
          )
        : plural(
            '{routine:code} returns with `$sp` 1 byte higher than it found it.',
            '{routine:code} returns with `$sp` {count:number} bytes higher than it found it.',
            { routine, count: offset },
          ),
      msg('Add back exactly what was subtracted.'),
    ),
  'overwritten-by-call': (register: string, routine: string) =>
    msg(
      '{register:code} no longer holds the value from before the call, because {routine:code} overwrites it. Save it across the call, or use a register that the function leaves alone.',
      { register, routine },
    ),
  'falls-into-function': (routine: string) =>
    msg(
      'After this, the program runs on into the function {routine:code}. End it first with `li $v0, 10` and `syscall`.',
      { routine },
    ),
  'unreachable-code': () =>
    msg('This never runs: it has no label, and the code before it always goes elsewhere.'),
  'write-to-zero': () =>
    msg('`$zero` always holds 0, so this result is lost. The destination comes first.'),
  'at-overwritten': () =>
    msg(
      '`$at` no longer holds your value, because a pseudo-instruction has used it since. Use another register.',
    ),
  'unaligned-label': (label: string, address: number, size: number) =>
    msg(
      '{label:code} is at {address:hex}, which is not a multiple of {size}, so this access will fault. Put `.align {power}` before its data.',
      { label, address, size, power: Math.log2(size) },
    ),
  'constant-as-address': (mnemonic: string, value: number) =>
    msg(
      '{mnemonic:code} reads the memory at address {value}, and there is none. `li` loads the number itself.',
      { mnemonic, value },
    ),
  'unterminated-string': (label: string) =>
    msg(
      '{label:code} is an `.ascii` string with no zero byte at its end, so printing runs on into what follows. Declare it with `.asciiz`.',
      { label },
    ),
  'unknown-service': (number: number) =>
    msg('`$v0` is {number} here, and there is no such system call.', { number }),
  'jump-in-delay-slot': () =>
    msg('This is in the delay slot of the branch or jump before it. Put a `nop` between them.'),
  'split-by-delay-slot': (count: number) =>
    msg(
      'This becomes {count} instructions, and only the first is in the delay slot. Move it before the branch, and put a `nop` here.',
      { count },
    ),
} satisfies Catalogue;

export const LINT_NOTES = {
  returnsHere: () => msg('It returns here.'),
  overwrittenHere: () => msg('It is overwritten here.'),
} satisfies Catalogue;
