/** Every register at once, with what the program last did to each. */
import type { Localiser } from '../../base/localiser';
import { hex } from '../../base/numbers';
import { storedAt, storedVariable } from '../../inspection/data-values';
import { withChosenFormat } from '../../inspection/formatting';
import type { NumberFormat } from '../../inspection/number-formats';
import { withoutNotes } from '../../inspection/value-text';
import type { Inspected, Variable } from '../../inspection/variable';
import { isFloatRegister } from '../../isa/register-use';
import { GP, RA, SP } from '../../isa/registers';
import { Slot } from '../../machine/arena';
import type { Debuggee } from '../debuggee';
import { holdsData } from '../values/register-use';
import {
  cp0Registers,
  floatRegisters,
  generalRegisters,
  isUpperHalf,
  type RegisterValue,
  specialRegisters,
} from '../values/register-values';
import { lastWrittenRegisters, readsOfCurrentLine } from './last-write';
import { registerDetail } from './register-detail';
import type {
  NamedValue,
  RegisterBank,
  RegisterCell,
  RegistersQuery,
  RegistersViewModel,
} from './view-model';

const MOST_LABELS = 40;

/** They hold addresses even where no label names one. */
const ADDRESS_REGISTERS = [GP, SP, RA];

export interface RegisterViewOptions extends RegistersQuery {
  format: NumberFormat | undefined;
  /** Unset while the program runs too fast for its reads and writes to be followed. */
  isStill: boolean;
  l10n: Localiser;
}

function idOf({ location }: Variable): number {
  return location?.kind === 'register' ? location.id : -1;
}

/** The FPU's condition codes are fields of FCSR. */
function cellId(id: number): number {
  return id >= Slot.condition && id < Slot.hi ? Slot.fcsr : id;
}

function variablesOf(registers: readonly RegisterValue[]): Variable[] {
  return registers.map(({ variable }) => variable);
}

/** How each bank's registers are put into rows. */
const LAYOUTS: Record<RegisterBank, (inspected: Inspected) => Variable[][]> = {
  cpu(inspected) {
    const general = variablesOf(generalRegisters(inspected));
    const special = variablesOf(specialRegisters(inspected));
    const rows = general
      .slice(0, 16)
      .map((_, row) => general.filter((_, number) => number % 16 === row));
    return [...rows, special.slice(1), special.slice(0, 1)];
  },
  cp0: (inspected) => variablesOf(cp0Registers(inspected)).map((variable) => [variable]),
  fpu(inspected) {
    const registers = variablesOf(floatRegisters(inspected));
    return Array.from({ length: Math.ceil(registers.length / 2) }, (_, row) =>
      registers.slice(2 * row, 2 * row + 2).filter((each) => !isUpperHalf(inspected, idOf(each))),
    );
  },
};

export function viewRegisters(
  debuggee: Debuggee,
  { bank, selected, format, isStill, l10n }: RegisterViewOptions,
): RegistersViewModel {
  const { machine, conciseView } = debuggee;
  const written = isStill ? lastWrittenRegisters(debuggee.history).map(cellId) : [];
  const read = isStill ? readsOfCurrentLine(machine).map(cellId) : [];
  const inspected = conciseView.of(debuggee);
  // A cell has no room for 32 binary digits. The detail has them.
  const formats = new Map([[undefined, format === 'binary' ? 'hex' : format]]);
  const textOf = (variable: Variable): string =>
    l10n.text(withChosenFormat(inspected, variable, '', formats).value);

  function numberOf(variable: Variable): string {
    const id = idOf(variable);
    const isAddress = ADDRESS_REGISTERS.includes(id) && machine.register(id) >>> 16 !== 0;
    return isAddress && !format ? hex(machine.register(id)) : withoutNotes(textOf(variable));
  }

  function namedValue({ name, value, type }: Variable): NamedValue {
    return { name: l10n.text(name), value: l10n.text(value), description: type && l10n.text(type) };
  }

  function cellOf(variable: Variable): RegisterCell {
    const id = idOf(variable);
    return {
      name: l10n.text(variable.name),
      value: numberOf(variable),
      expression: variable.expression ?? '',
      number: id >= 0 && id <= RA ? id : undefined,
      isUsed: !holdsData(id) || conciseView.registersInUse.has(id),
      isRead: read.includes(id),
      isLastWritten: written.includes(id),
      fields: isFloatRegister(id) ? [] : (variable.children?.get().map(namedValue) ?? []),
    };
  }

  const rows = LAYOUTS[bank](inspected);
  const chosen = rows.flat().find(({ expression }) => expression === selected);
  const { dataLabels } = machine.program.symbols;
  return {
    rows: rows.map((row) => row.map(cellOf)),
    detail: chosen && registerDetail(inspected, chosen, numberOf(chosen), l10n),
    data: dataLabels.slice(0, MOST_LABELS).map((label) => {
      const variable = storedVariable(
        inspected,
        label.name,
        storedAt(inspected, label),
        label.name,
      );
      return { ...namedValue(variable), value: textOf(variable) };
    }),
    moreData: Math.max(dataLabels.length - MOST_LABELS, 0),
  };
}
