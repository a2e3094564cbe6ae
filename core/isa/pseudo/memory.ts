import type { Parameter } from '../operands';
import { ZERO } from '../registers';
import { accessFar, accessNear, type AddressExpansion, addressForms, isNear } from './addressing';
import { type ExtraForms, type PseudoInstruction, RD, RT } from './form';
import { fitsUnsigned, isMars, loadValue, loadWide, roundedUpperHalf } from './values';

const FT: Parameter = { name: 'ft', syntax: 'fpr' };
const FT_PAIR: Parameter = { name: 'ft', syntax: 'fprPair' };

/** These overwrite all of their register, so GNU as builds the address there and spares `$at`. */
const WHOLE_LOADS = ['lw', 'lh', 'lhu', 'lb', 'lbu', 'll'];
const OTHER_ACCESSES = ['sw', 'sh', 'sb', 'sc', 'lwl', 'lwr', 'swl', 'swr'];

function access(mnemonic: string, bank: 'general' | 'float'): AddressExpansion {
  return (out, register, address) => {
    const { offset, base } = address;
    if (isNear(out, offset)) {
      accessNear(out, mnemonic, register, address);
    } else if (isMars(out) && bank === 'general' && fitsUnsigned(offset)) {
      const at = out.scratch();
      out.emit('ori', at, ZERO, offset);
      if (base !== undefined) out.emit('addu', at, at, base);
      out.emit(mnemonic, register, 0, at);
    } else {
      const sparesAt =
        out.options.expansions === 'gnu' &&
        WHOLE_LOADS.includes(mnemonic) &&
        register !== base &&
        register !== ZERO;
      accessFar(out, mnemonic, register, address, sparesAt ? register : out.scratch());
    }
  };
}

/** Under an alias such as `l.s`, MARS always expands `4($t0)` the long way, through `$at`. */
function aliasedAccess(mnemonic: string): AddressExpansion {
  return (out, register, address) => {
    const { origin, spelling } = address.offset;
    const goesFar =
      isMars(out) && address.base !== undefined && origin === 'constant' && spelling === 'plain';
    if (goesFar) accessFar(out, mnemonic, register, address);
    else access(mnemonic, 'float')(out, register, address);
  };
}

const FLOAT_ACCESSES = [
  { alias: 'l.s', mnemonic: 'lwc1', register: FT, title: 'Load a single' },
  { alias: 's.s', mnemonic: 'swc1', register: FT, title: 'Store a single' },
  { alias: 'l.d', mnemonic: 'ldc1', register: FT_PAIR, title: 'Load a double' },
  { alias: 's.d', mnemonic: 'sdc1', register: FT_PAIR, title: 'Store a double' },
];

export const MEMORY_FORMS: ExtraForms[] = [
  ...[...WHOLE_LOADS, ...OTHER_ACCESSES].map((mnemonic) => ({
    mnemonic,
    forms: addressForms(RT, access(mnemonic, 'general')),
  })),
  ...FLOAT_ACCESSES.map(({ mnemonic, register }) => ({
    mnemonic,
    forms: addressForms(register, access(mnemonic, 'float')),
  })),
];

const loadAddressAsGnu: AddressExpansion = (out, rd, { offset, base }) => {
  if (isNear(out, offset)) return out.emit('addiu', rd, base ?? ZERO, offset);
  const temporary = base === rd ? out.scratch() : rd;
  if (offset.origin === 'constant') {
    loadValue(out, temporary, offset);
  } else {
    out.emit('lui', temporary, roundedUpperHalf(offset));
    out.emit('addiu', temporary, temporary, offset);
  }
  if (base !== undefined) out.emit('addu', rd, temporary, base);
};

const loadAddress: AddressExpansion = (out, rd, address) => {
  if (out.options.expansions === 'gnu') return loadAddressAsGnu(out, rd, address);
  const { offset, base } = address;
  const isNumber = offset.origin === 'constant' && offset.spelling !== 'implied';
  if (isNumber && base === undefined) return loadValue(out, rd, offset);
  // MARS never adds a written number with `addi`.
  if (isNear(out, offset) && !(isNumber && isMars(out))) {
    return out.emit('addi', rd, base ?? ZERO, offset);
  }
  if (base === undefined) return loadValue(out, rd, offset);
  const at = out.scratch();
  if (fitsUnsigned(offset)) out.emit('ori', at, ZERO, offset);
  else loadWide(out, at, offset);
  out.emit('add', rd, base, at);
};

export const MEMORY_PSEUDOS: PseudoInstruction[] = [
  {
    mnemonic: 'la',
    title: 'Load address',
    description:
      'Sets `rd` to an address, usually that of a label. It reads no memory: `lw` fetches what ' +
      'is stored there.',
    example: 'la $a0, message',
    forms: addressForms(RD, loadAddress),
  },
  ...FLOAT_ACCESSES.map(({ alias, mnemonic, register, title }) => ({
    mnemonic: alias,
    title,
    description: `Copies between \`ft\` and memory. It is another name for \`${mnemonic}\`.`,
    example: `${alias} $f0, value`,
    forms: addressForms(register, aliasedAccess(mnemonic)),
  })),
];
