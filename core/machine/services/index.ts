import { findRegisterId } from '../../isa/register-use';
import { DIALOG_SERVICES } from './dialogs';
import { FILE_SERVICES } from './files';
import { INPUT_SERVICES } from './input';
import { OUTPUT_SERVICES } from './output';
import { PROCESS_SERVICES } from './process';
import { RANDOM_SERVICES } from './random';
import type { Service } from './service';

export const SERVICES: readonly Service[] = [
  ...OUTPUT_SERVICES,
  ...INPUT_SERVICES,
  ...PROCESS_SERVICES,
  ...FILE_SERVICES,
  ...RANDOM_SERVICES,
  ...DIALOG_SERVICES,
].sort((a, b) => a.number - b.number);

const BY_NUMBER: ReadonlyMap<number, Service> = new Map(
  SERVICES.map((service) => [service.number, service]),
);

export function findService(number: number): Service | undefined {
  return BY_NUMBER.get(number);
}

/** The ids of the registers that a service takes or gives. */
export function serviceRegisters(uses: Record<string, string> = {}): number[] {
  return Object.keys(uses).flatMap((name) => findRegisterId(name) ?? []);
}

export function serviceWrites(number: number): number[] {
  return serviceRegisters(findService(number)?.gives);
}
