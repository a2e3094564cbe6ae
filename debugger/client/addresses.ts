/** The protocol's addresses have no limit, so one beyond 32 bits must not wrap round to real memory. */
import { msg } from '../../core/base/message';
import { RequestError } from '../errors';

export function isAddress(reference: string): boolean {
  return /^(0x[\da-f]+|-?\d+)$/i.test(reference);
}

export function addressOf(reference: string, offset = 0): bigint {
  if (!isAddress(reference))
    throw new RequestError('badArguments', msg('{name} is not an address.', { name: reference }));
  return BigInt(reference) + BigInt(offset);
}

export function addressText(address: bigint): string {
  return address < 0n ? String(address) : `0x${address.toString(16).padStart(8, '0')}`;
}
