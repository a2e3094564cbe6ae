import { storedAt, storedVariable } from './data-values';
import {
  cp0Registers,
  floatRegisters,
  generalRegisters,
  type RegisterValue,
  specialRegisters,
} from './register-values';
import type { Inspected, Variable } from './variable';

export interface Scope {
  name: string;
  holdsRegisters: boolean;
  variables(inspected: Inspected): Variable[];
}

function registerScope(name: string, list: (inspected: Inspected) => RegisterValue[]): Scope {
  return {
    name,
    holdsRegisters: true,
    variables: (inspected) => list(inspected).map(({ variable }) => variable),
  };
}

/** Editors open the first one. */
export const SCOPES: readonly Scope[] = [
  registerScope('Registers', generalRegisters),
  registerScope('PC, HI and LO', specialRegisters),
  {
    name: 'Data',
    holdsRegisters: false,
    variables: (inspected) =>
      inspected.map.dataLabels.map((label) =>
        storedVariable(inspected, label.name, storedAt(inspected, label)),
      ),
  },
  registerScope('CP0', cp0Registers),
  registerScope('FPU', floatRegisters),
];
