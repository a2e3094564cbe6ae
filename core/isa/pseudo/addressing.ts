/** The ways of writing an address, which loads, stores and `la` share. */
import type { Dialects } from '../dialects';
import type { Parameter } from '../operands';
import { ZERO } from '../registers';
import { ADDRESS, type Argument, BASE, type Emitter, type Form, form } from './form';
import { constant, fitsSigned, isMars, roundedUpperHalf } from './values';

export interface Address {
  offset: Argument;
  /** The base register. It is undefined in `label`, as opposed to `label($t0)`. */
  base: number | undefined;
}

export type AddressExpansion = (out: Emitter, register: number, address: Address) => void;

export function addressForms(
  register: Parameter,
  expand: AddressExpansion,
  dialects?: Dialects,
): Form[] {
  return [
    form(
      [register, ADDRESS],
      (out, { value }, offset) => expand(out, value, { offset, base: undefined }),
      dialects,
    ),
    form(
      [register, ADDRESS, BASE],
      (out, { value }, offset, base) => expand(out, value, { offset, base: base.value }),
      dialects,
    ),
  ];
}

/** Whether the offset can go straight into an instruction's 16-bit field. */
export function isNear(out: Emitter, offset: Argument): boolean {
  if (offset.origin === 'constant' || offset.spelling === 'halfOperator') return fitsSigned(offset);
  // MARS uses the short form for a plain label, but not for an expression such as `label+4`.
  if (!out.options.shortAddresses || (offset.spelling !== 'plain' && isMars(out))) return false;
  if (offset.origin === 'label') return fitsSigned(constant(offset.value));
  out.requireWithin(offset, [-0x8000, 0x7fff]);
  return true;
}

export function accessNear(
  out: Emitter,
  mnemonic: string,
  register: number,
  { offset, base = ZERO }: Address,
): void {
  out.emit(mnemonic, register, offset, base);
}

/** Builds the upper half of the address in `temporary`. */
export function accessFar(
  out: Emitter,
  mnemonic: string,
  register: number,
  { offset, base }: Address,
  temporary = out.scratch(),
): void {
  out.emit('lui', temporary, roundedUpperHalf(offset));
  if (base !== undefined) out.emit('addu', temporary, temporary, base);
  out.emit(mnemonic, register, offset, temporary);
}
