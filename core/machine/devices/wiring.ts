/** The devices that each value of the option `devices` stands for, and their interrupt lines. */
import type { ResolvedOptions } from '../../options/profiles';
import type { Machine } from '../machine';
import { Board } from './board';
import { ANY_SIZE, type Device, type DeviceRegister, WORD_ONLY } from './device';
import { DigitalLab } from './digital-lab';
import { IntervalTimer } from './interval-timer';
import { Keyboard } from './keyboard';
import { Transmitter } from './transmitter';

/** A device that is one register, and does something when that is written. */
function button(name: string, register: Omit<DeviceRegister, 'size' | 'value'>): Device {
  return { name, state: {}, registers: [{ ...register, size: 4, value: () => 0 }] };
}

function standard(
  machine: Machine,
  lines: Record<'keyboard' | 'console' | 'counter' | 'keypad', number>,
): Device[] {
  return [
    new Keyboard(machine, lines.keyboard),
    new Transmitter(machine, lines.console),
    new DigitalLab(machine, lines),
    new Board(machine),
    button('the power switch', {
      name: 'exit',
      offset: 0x50,
      takes: WORD_ONLY,
      store: (code) => machine.exit(code),
    }),
  ];
}

const BUAA_OUTSIDE_LINE = 4;

export const WIRINGS: Record<ResolvedOptions['devices'], (machine: Machine) => Device[]> = {
  none: () => [],
  mars: (machine) => standard(machine, { keyboard: 0, console: 1, counter: 2, keypad: 3 }),
  spim: (machine) => standard(machine, { console: 2, keyboard: 3, counter: 4, keypad: 5 }),
  buaa: (machine) => [
    new IntervalTimer(machine, 'timer 0', 0x00, 2),
    new IntervalTimer(machine, 'timer 1', 0x10, 3),
    button('the interrupt generator', {
      name: 'acknowledge',
      offset: 0x20,
      takes: ANY_SIZE,
      store: () => machine.interrupts.acknowledge(1 << BUAA_OUTSIDE_LINE),
    }),
    new Board(machine),
  ],
};
