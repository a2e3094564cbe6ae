import { awaited, type Dialog } from '../../base/host';
import { A0, A1, A2 } from '../../isa/registers';
import type { Machine } from '../machine';
import { loadText, storeString } from './buffers';
import { parseInteger, parseReal } from './input';
import { spellDouble, spellSingle } from './output';
import { FLOAT_RESULT, type Service } from './service';

const Status = { ok: 0, malformed: -1, cancelled: -2, empty: -3, tooLong: -4 } as const;
const MESSAGE = { $a0: 'the address of the message' };
const STATUS = '0, or -1 if malformed, -2 if cancelled, -3 if empty';
const MESSAGE_KINDS: Dialog['kind'][] = ['error', 'information', 'warning', 'question'];

function show(machine: Machine, kind: Dialog['kind'], suffix = ''): string | null {
  const message = loadText(machine, machine.register(A0)) + suffix;
  return awaited(machine.host.dialogs.show({ kind, message }));
}

function numberDialog(
  number: number,
  type: string,
  result: string,
  parse: (text: string) => number | undefined,
  store: (machine: Machine, value: number) => void,
): Service {
  return {
    number,
    name: `input_dialog_${type}`,
    description: `Asks for a number (${type}) in a dialog.`,
    takes: MESSAGE,
    gives: { [result]: 'the number', $a1: STATUS },
    run(machine) {
      const answer = show(machine, 'input')?.trim();
      const value = answer ? parse(answer) : undefined;
      store(machine, value ?? 0);
      if (answer === undefined) machine.setRegister(A1, Status.cancelled);
      else if (answer === '') machine.setRegister(A1, Status.empty);
      else machine.setRegister(A1, value === undefined ? Status.malformed : Status.ok);
    },
  };
}

function askForString(machine: Machine): number {
  const answer = show(machine, 'input');
  if (answer === null) return Status.cancelled;
  if (answer === '') return Status.empty;
  const line = new TextEncoder().encode(`${answer}\n`);
  const size = machine.register(A2);
  storeString(machine, machine.register(A1), size, line);
  return line.length > size ? Status.tooLong : Status.ok;
}

function messageDialog(
  number: number,
  type: string,
  takes: Service['takes'],
  spell: (machine: Machine) => string,
): Service {
  return {
    number,
    name: `message_dialog_${type}`,
    description: `Shows a message followed by a value (${type}).`,
    takes: { ...MESSAGE, ...takes },
    gives: {},
    run(machine) {
      show(machine, 'information', spell(machine));
    },
  };
}

export const DIALOG_SERVICES: Service[] = [
  {
    number: 50,
    name: 'confirm_dialog',
    description: 'Asks a question in a dialog.',
    takes: MESSAGE,
    gives: { $a0: '0 for yes, 1 for no, 2 for cancel' },
    run(machine) {
      const answer = show(machine, 'confirm');
      machine.setRegister(A0, answer === null ? 2 : Number(answer !== 'yes'));
    },
  },
  numberDialog(51, 'int', '$a0', parseInteger, (machine, value) => machine.setRegister(A0, value)),
  numberDialog(52, 'float', '$f0', parseReal, ({ fpu }, value) =>
    fpu.setSingle(FLOAT_RESULT, value, false),
  ),
  numberDialog(53, 'double', '$f0', parseReal, ({ fpu }, value) =>
    fpu.setDouble(FLOAT_RESULT, value, false),
  ),
  {
    number: 54,
    name: 'input_dialog_string',
    description: 'Asks for a line of text in a dialog.',
    takes: { ...MESSAGE, $a1: 'the address of a buffer', $a2: 'its size in bytes' },
    gives: { $a1: '0, or -2 if cancelled, -3 if empty, -4 if it was cut short' },
    run: (machine) => machine.setRegister(A1, askForString(machine)),
  },
  {
    number: 55,
    name: 'message_dialog',
    description: 'Shows a message in a dialog.',
    takes: { ...MESSAGE, $a1: '0 for an error, 1 information, 2 a warning, 3 a question' },
    gives: {},
    run(machine) {
      show(machine, MESSAGE_KINDS[machine.register(A1)] ?? 'plain');
    },
  },
  messageDialog(56, 'int', { $a1: 'the integer' }, (machine) => String(machine.register(A1))),
  messageDialog(57, 'float', { $f12: 'the number' }, spellSingle),
  messageDialog(58, 'double', { $f12: 'the number', $f13: 'its other half' }, spellDouble),
  messageDialog(59, 'string', { $a1: 'the address of the string' }, (machine) =>
    loadText(machine, machine.register(A1)),
  ),
];
