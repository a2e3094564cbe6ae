import { awaited } from '../../base/host';
import { binaryDigits, hex } from '../../base/numbers';
import { A0 } from '../../isa/registers';
import type { Machine } from '../machine';
import { loadString } from './buffers';
import { FLOAT_SPELLINGS } from './float-spelling';
import { doubleArgument, type Service, singleArgument } from './service';

function print({ host }: Machine, bytes: Uint8Array): void {
  awaited(host.console.write('stdout', bytes));
}

/** Each character of `text` stands for one byte. */
function printBytes(machine: Machine, text: string): void {
  const bytes = machine.shortBuffers[text.length] ?? new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  print(machine, bytes);
}

export function spellSingle(machine: Machine): string {
  return FLOAT_SPELLINGS[machine.program.options.services].single(singleArgument(machine));
}

export function spellDouble(machine: Machine): string {
  return FLOAT_SPELLINGS[machine.program.options.services].double(doubleArgument(machine));
}

function integerPrinter(
  number: number,
  name: string,
  how: string,
  spell: (value: number) => string,
): Service {
  return {
    number,
    name,
    description: `Prints an integer ${how}.`,
    takes: { $a0: 'the integer' },
    gives: {},
    run: (machine) => printBytes(machine, spell(machine.register(A0))),
  };
}

export const OUTPUT_SERVICES: Service[] = [
  integerPrinter(1, 'print_int', 'in decimal', String),
  integerPrinter(34, 'print_hex', 'as 0x and eight hexadecimal digits', hex),
  integerPrinter(35, 'print_binary', 'as 32 binary digits', binaryDigits),
  integerPrinter(36, 'print_unsigned', 'as an unsigned decimal', (value) => String(value >>> 0)),
  {
    number: 2,
    name: 'print_float',
    description: 'Prints a single-precision number.',
    takes: { $f12: 'the number' },
    gives: {},
    run: (machine) => printBytes(machine, spellSingle(machine)),
  },
  {
    number: 3,
    name: 'print_double',
    description: 'Prints a double-precision number.',
    takes: { $f12: 'the number', $f13: 'its other half' },
    gives: {},
    run: (machine) => printBytes(machine, spellDouble(machine)),
  },
  {
    number: 4,
    name: 'print_string',
    description: 'Prints the bytes at an address, up to the first zero.',
    takes: { $a0: 'the address of the string' },
    gives: {},
    run: (machine) => print(machine, loadString(machine, machine.register(A0))),
  },
  {
    number: 11,
    name: 'print_char',
    description: 'Prints one byte.',
    takes: { $a0: 'the character, in the low byte' },
    gives: {},
    run: (machine) => printBytes(machine, String.fromCharCode(machine.register(A0) & 0xff)),
  },
];
