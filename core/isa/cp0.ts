import { EXCEPTIONS } from './exceptions';

export interface BitField {
  name: string;
  shift: number;
  bits: number;
  description: string;
  /** What a value of the field stands for, where a number alone says little. */
  explain?: (value: number) => string | undefined;
}

export interface Cp0Register {
  name: string;
  number: number;
  description: string;
  /** The bits that `mtc0` can change. */
  writable: number;
  fields: readonly BitField[];
}

export const BAD_VADDR = 8;
export const STATUS = 12;
export const CAUSE = 13;
export const EPC = 14;

export const STATUS_IE = 1 << 0;
export const STATUS_EXL = 1 << 1;
export const CAUSE_BD = 1 << 31;
export const CAUSE_CODE_SHIFT = 2;
export const CAUSE_CODE = 31 << CAUSE_CODE_SHIFT;

function explainExceptionCode(value: number): string | undefined {
  const found = Object.entries(EXCEPTIONS).find(([, { code }]) => code === value);
  return found && `${found[0]}: ${found[1].title}`;
}

export const CP0_REGISTERS: readonly Cp0Register[] = [
  {
    name: 'BadVAddr',
    number: BAD_VADDR,
    description: 'The address that caused the last address error.',
    writable: 0,
    fields: [],
  },
  {
    name: 'Status',
    number: STATUS,
    description: "The processor's mode, and which interrupts it accepts.",
    writable: ~0,
    fields: [
      { name: 'IE', shift: 0, bits: 1, description: 'Interrupts are enabled.' },
      { name: 'EXL', shift: 1, bits: 1, description: 'An exception is being handled.' },
      { name: 'ERL', shift: 2, bits: 1, description: 'A reset or error is being handled.' },
      { name: 'UM', shift: 4, bits: 1, description: 'User mode, unless EXL or ERL is set.' },
      { name: 'IM', shift: 8, bits: 8, description: 'One enable bit for each interrupt line.' },
    ],
  },
  {
    name: 'Cause',
    number: CAUSE,
    description: 'Why the last exception happened.',
    // Teaching handlers clear the whole register, as MARS and SPIM let them.
    writable: ~0,
    fields: [
      {
        name: 'ExcCode',
        shift: CAUSE_CODE_SHIFT,
        bits: 5,
        description: 'The kind of the last exception.',
        explain: explainExceptionCode,
      },
      { name: 'IP', shift: 8, bits: 8, description: 'One pending bit for each interrupt line.' },
      { name: 'BD', shift: 31, bits: 1, description: 'The exception happened in a delay slot.' },
    ],
  },
  {
    name: 'EPC',
    number: EPC,
    description: 'The address of the instruction that raised the exception. `eret` goes there.',
    writable: ~0,
    fields: [],
  },
];

export function findCp0Register(number: number): Cp0Register | undefined {
  return CP0_REGISTERS.find((register) => register.number === number);
}
