/** The back end that says which registers an instruction reads and writes. */
import { CP0_REGISTERS, cp0Index } from './cp0';
import { evaluate, registerNumber, type Site } from './evaluation';
import type { Instruction } from './instruction';
import { findRegister, generalRegisterName } from './registers';
import type { Effect, RegisterRef, Word } from './semantics';
import { type Expression, expressionsIn, withDescendants } from './traversal';

/** One numbering for every register. A bank's id is that of its register 0. */
export const RegisterId = {
  gpr: 0,
  fpr: 32,
  cp0: 64,
  condition: 96,
  hi: 104,
  lo: 105,
  pc: 106,
  linkBit: 107,
  fcsr: 108,
} as const;

export const FLOAT_IDS = Array.from({ length: 32 }, (_, number) => RegisterId.fpr + number);

const SPECIAL_NAMES: Partial<Record<number, string>> = {
  [RegisterId.hi]: 'HI',
  [RegisterId.lo]: 'LO',
  [RegisterId.fcsr]: 'FCSR',
};

export function registerName(id: number): string {
  if (id < RegisterId.fpr) return generalRegisterName(id);
  if (id < RegisterId.cp0) return `$f${id - RegisterId.fpr}`;
  if (id >= RegisterId.condition) return SPECIAL_NAMES[id] ?? `$fcc${id - RegisterId.condition}`;
  const index = id - RegisterId.cp0;
  return CP0_REGISTERS.find(({ number }) => cp0Index(number) === index)?.name ?? `CP0 ${index}`;
}

/**
 * A register's id. It is undefined for a register that has no storage, such as a hardware register.
 */
export function idOf(ref: RegisterRef, site: Site): number | undefined {
  if (ref.kind === 'special') return RegisterId[ref.name];
  const number = registerNumber(ref.index, site);
  if (ref.kind !== 'control') return RegisterId[ref.kind] + number;
  if (ref.unit === 'fpu') return RegisterId.fcsr;
  const index = cp0Index(number);
  return ref.unit === 'cp0' && index < 32 ? RegisterId.cp0 + index : undefined;
}

function floatIds(index: Word, isDouble: boolean, site: Site): number[] {
  const first = RegisterId.fpr + registerNumber(index, site);
  return isDouble ? [first, first + 1] : [first];
}

function readBy(expression: Expression, site: Site): (number | undefined)[] {
  switch (expression.kind) {
    case 'floatRegister':
      return floatIds(expression.index, expression.format === 'double', site);
    case 'gpr':
    case 'fpr':
    case 'condition':
    case 'special':
    case 'control':
      return [idOf(expression, site)];
    default:
      return [];
  }
}

function writtenBy(effect: Effect, site: Site): (number | undefined)[] {
  switch (effect.kind) {
    case 'set':
      return [idOf(effect.destination, site)];
    case 'setFloat':
      return floatIds(effect.index, effect.value.format === 'double', site);
    case 'copyDouble':
    case 'loadDouble':
      return floatIds(effect.index, true, site);
    default:
      return [];
  }
}

function distinct(ids: (number | undefined)[]): number[] {
  return [...new Set(ids.filter((id) => id !== undefined))];
}

export interface RegisterUse {
  reads: number[];
  writes: number[];
  /** Those of the writes that happen whatever the state. */
  alwaysWrites: number[];
}

/** The registers that an instruction uses. For `syscall`, that leaves out those of the service. */
export function registerUse({ meaning }: Instruction, site: Site): RegisterUse {
  const written = (effects: readonly Effect[]): number[] =>
    distinct(effects.flatMap((effect) => writtenBy(effect, site)));
  return {
    reads: distinct(expressionsIn(meaning).flatMap((expression) => readBy(expression, site))),
    writes: written(meaning),
    alwaysWrites: written(meaning.filter(({ when }) => !when)),
  };
}

/** The id of the register that a store takes its value from, or the first of a pair. 0 for a load. */
export function storedRegister({ meaning: [effect] }: Instruction, site: Site): number {
  if (effect?.kind === 'storeDouble') return RegisterId.fpr + registerNumber(effect.index, site);
  const parts = effect?.kind === 'store' ? withDescendants(effect.value) : [];
  return parts.flatMap((part) => readBy(part, site))[0] ?? 0;
}

/** The registers that it will write, at a site that knows the whole state. */
export function writesNow({ meaning }: Instruction, site: Site): number[] {
  const effects = meaning.filter(({ when }) => !when || evaluate(when, site) !== 0);
  return distinct(effects.flatMap((effect) => writtenBy(effect, site)));
}

/** The id of a general or floating-point register, `hi`, `lo` or `pc`. The `$` may be left out. */
export function findRegisterId(name: string): number | undefined {
  const bare = name.replace(/^\$/, '').toLowerCase();
  if (bare === 'hi' || bare === 'lo' || bare === 'pc') return RegisterId[bare];
  const register = findRegister(`$${bare}`);
  if (!register || register.bank === 'condition') return undefined;
  return register.number + (register.bank === 'float' ? RegisterId.fpr : 0);
}

export function isFloatRegister(id: number): boolean {
  return id >= RegisterId.fpr && id < RegisterId.cp0;
}
