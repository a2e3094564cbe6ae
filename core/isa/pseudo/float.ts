import { doubleToBits, singleToBits } from '../../base/numbers';
import { ALL_DIALECTS, GNU, NOT_MARS } from '../dialects';
import type { Parameter } from '../operands';
import { type Emitter, type ExtraForms, form, type PseudoInstruction, RT_PAIR } from './form';
import { constant, inRegister } from './values';

const SINGLE: Parameter = { name: 'fd', syntax: 'fpr' };
const PAIR: Parameter = { name: 'fd', syntax: 'fprPair' };
const REAL: Parameter = { name: 'number', syntax: 'real' };

function loadBits(out: Emitter, register: number, bits: number): void {
  out.emit('mtc1', inRegister(out, constant(bits)), register);
}

export const FLOAT_FORMS: ExtraForms[] = ['add', 'sub', 'mul', 'div'].flatMap((name) =>
  Object.entries({ s: SINGLE, d: PAIR }).map(([suffix, fd]) => {
    const mnemonic = `${name}.${suffix}`;
    const inPlace = form(
      [fd, { ...fd, name: 'ft' }],
      (out, both, ft) => out.emit(mnemonic, both, both, ft),
      GNU,
    );
    return { mnemonic, forms: [inPlace] };
  }),
);

function movePair(mnemonic: string, title: string, description: string): PseudoInstruction {
  return {
    mnemonic: `${mnemonic}.d`,
    title,
    description,
    example: `${mnemonic}.d $t0, $f0`,
    forms: [
      form(
        [RT_PAIR, { ...PAIR, name: 'fs' }],
        (out, rt, fs) => {
          out.emit(mnemonic, rt, fs);
          out.emit(mnemonic, rt.value + 1, fs.value + 1);
        },
        ALL_DIALECTS & ~GNU,
      ),
    ],
  };
}

export const FLOAT_PSEUDOS: PseudoInstruction[] = [
  {
    mnemonic: 'li.s',
    title: 'Load a single-precision constant',
    description: 'Sets `fd` to a floating-point number.',
    example: 'li.s $f0, 2.5',
    forms: [
      form(
        [SINGLE, REAL],
        (out, fd, real) => loadBits(out, fd.value, singleToBits(real.value)),
        NOT_MARS,
      ),
    ],
  },
  {
    mnemonic: 'li.d',
    title: 'Load a double-precision constant',
    description: 'Sets `fd` and the register after it to a floating-point number.',
    example: 'li.d $f0, 3.14159',
    forms: [
      form(
        [PAIR, REAL],
        (out, fd, real) => {
          const { high, low } = doubleToBits(real.value);
          loadBits(out, fd.value, low);
          loadBits(out, fd.value + 1, high);
        },
        NOT_MARS,
      ),
    ],
  },
  movePair(
    'mfc1',
    'Move a double from the FPU',
    'Copies the bits of the double in `fs` to `rt` (lower half) and the register after it.',
  ),
  movePair(
    'mtc1',
    'Move a double to the FPU',
    'Copies `rt` (lower half) and the register after it to the double in `fs`, as bits.',
  ),
];
