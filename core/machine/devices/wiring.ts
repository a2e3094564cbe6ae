/** The devices that each value of the option `devices` stands for, and their interrupt lines. */
import type { MemoryMap } from '../../options/memory-maps';
import type { ResolvedOptions } from '../../options/profiles';
import { loadAddress } from '../../options/vectors';
import type { Program } from '../../program/program';
import { type Arena, PAGE_SIZE } from '../arena';
import { Board } from './board';
import { Bus } from './bus';
import { ANY_SIZE, type Device, type DeviceRegister, WORD_ONLY } from './device';
import { DigitalLab, type DigitalLabParts } from './digital-lab';
import { bitmapOf, configuredDisplay } from './display';
import { IntervalTimer } from './interval-timer';
import { Keyboard, type KeyboardParts } from './keyboard';
import { Robot, ROBOT_OFFSET } from './robot';
import { Transmitter, type TransmitterParts } from './transmitter';

type DeviceParts = KeyboardParts & TransmitterParts & DigitalLabParts;

/** A device that is one register, and does something when that is written. */
function button(name: string, register: Omit<DeviceRegister, 'size' | 'value'>): Device {
  return { name, state: {}, registers: [{ ...register, size: 4, value: () => 0 }] };
}

function standard(
  parts: DeviceParts,
  lines: Record<'keyboard' | 'console' | 'counter' | 'keypad', number>,
): Device[] {
  return [
    new Keyboard(parts, lines.keyboard),
    new Transmitter(parts, lines.console),
    new DigitalLab(parts, lines),
    new Board(parts.onPoll),
    button('the power switch', {
      name: 'exit',
      offset: 0x50,
      accessSizes: WORD_ONLY,
      store: (code) => parts.progress.exit(code),
    }),
  ];
}

function mars(parts: DeviceParts): Device[] {
  const robot = new Robot(parts.clock);
  const onPoll = (): void => {
    robot.notePoll();
    parts.onPoll();
  };
  const lines = { keyboard: 0, console: 1, counter: 2, keypad: 3 };
  return [...standard({ ...parts, onPoll }, lines), robot];
}

const BUAA_OUTSIDE_LINE = 4;

const WIRINGS: Record<ResolvedOptions['devices'], (parts: DeviceParts) => Device[]> = {
  none: () => [],
  mars,
  spim: (parts) => standard(parts, { console: 2, keyboard: 3, counter: 4, keypad: 5 }),
  buaa: ({ clock, interrupts, onPoll }) => [
    new IntervalTimer(clock, interrupts, 'timer 0', 0x00, 2),
    new IntervalTimer(clock, interrupts, 'timer 1', 0x10, 3),
    button('the interrupt generator', {
      name: 'acknowledge',
      offset: 0x20,
      accessSizes: ANY_SIZE,
      store: () => interrupts.acknowledge(1 << BUAA_OUTSIDE_LINE),
    }),
    new Board(onPoll),
  ],
};

/** MARS can put the bitmap display at the devices' addresses, which are then plain memory. */
export function isCoveredByDisplay(program: Program, map: MemoryMap): boolean {
  const display = configuredDisplay(program);
  return (display && bitmapOf({ program, space: { map } }, display)?.address) === map.devices;
}

/** The name of the device that `mars` has at an offset, whichever devices the machine has. */
export function standardDeviceAt(
  machine: Omit<DeviceParts, 'onPoll'>,
  offset: number,
): string | undefined {
  const { options, host, progress, cp0, clock, interrupts } = machine;
  const parts = { options, host, progress, cp0, clock, interrupts, onPoll: () => undefined };
  return mars(parts).find(({ registers }) => registers.some((each) => each.offset === offset))
    ?.name;
}

/** Builds the bus, with the devices that the program's options ask for. */
export function connectDevices(
  program: Program,
  map: MemoryMap,
  arena: Arena,
  parts: DeviceParts,
): Bus {
  const { options, segments } = program;
  const robotPage = map.devices + ROBOT_OFFSET;
  const hasDataAtRobot = segments.some(
    ({ address, size }) => address < robotPage + PAGE_SIZE && address + size > robotPage,
  );
  const wired = isCoveredByDisplay(program, map) ? [] : WIRINGS[options.devices](parts);
  const devices = wired.filter((device) => !(hasDataAtRobot && device instanceof Robot));
  const base = loadAddress(options, map.devices);
  return new Bus(devices, base, options.endian === 'big', arena, parts.interrupts);
}
