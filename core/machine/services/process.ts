import type { Note } from '../../base/device-protocol';
import { alignUp } from '../../base/numbers';
import { A0, A1, A2, A3, V0 } from '../../isa/registers';
import { Slot } from '../arena';
import { Faulted } from '../fault';
import type { Machine } from '../machine';
import type { Service } from './service';

const DEFAULT_NOTE_LENGTH = 1000;

const NOTE = {
  $a0: 'the pitch, with 60 for middle C',
  $a1: 'the length in milliseconds',
  $a2: 'the instrument',
  $a3: 'the volume',
};

function growHeap(machine: Machine): void {
  const { arena, space } = machine;
  const size = machine.register(A0);
  const start = arena.get(Slot.heapBreak) >>> 0;
  const end = start + alignUp(size, 4);
  if (size < 0) throw new Faulted({ code: 'negative-size', size });
  if (end > space.map.heapEnd) throw new Faulted({ code: 'heap-exhausted', size });
  arena.set(Slot.heapBreak, end);
  machine.setRegister(V0, start);
}

/** As in MARS, a value that is out of range stands for a default. */
function noteOf(machine: Machine): Note {
  const midi = (register: number, otherwise: number): number =>
    machine.register(register) >>> 0 <= 127 ? machine.register(register) : otherwise;
  const length = machine.register(A1);
  return {
    pitch: midi(A0, 60),
    milliseconds: length < 0 ? DEFAULT_NOTE_LENGTH : length,
    instrument: midi(A2, 0),
    volume: midi(A3, 100),
  };
}

export const PROCESS_SERVICES: Service[] = [
  {
    number: 9,
    name: 'sbrk',
    description: 'Allocates memory on the heap, rounded up to whole words.',
    takes: { $a0: 'the number of bytes' },
    gives: { $v0: 'their address' },
    run: growHeap,
  },
  {
    number: 10,
    name: 'exit',
    description: 'Ends the program with exit code 0.',
    takes: {},
    gives: {},
    run: (machine) => machine.exit(0),
  },
  {
    number: 17,
    name: 'exit2',
    description: 'Ends the program with an exit code.',
    takes: { $a0: 'the exit code' },
    gives: {},
    run: (machine) => machine.exit(machine.register(A0)),
  },
  {
    number: 30,
    name: 'time',
    description: 'Gets the number of milliseconds since 1970.',
    takes: {},
    gives: { $a0: 'the low 32 bits', $a1: 'the high 32 bits' },
    run(machine) {
      const now = machine.clock.now();
      machine.setRegister(A0, now | 0);
      machine.setRegister(A1, Math.floor(now / 2 ** 32));
    },
  },
  {
    number: 31,
    name: 'midi_out',
    description: 'Starts a note and goes on at once.',
    takes: NOTE,
    gives: {},
    run: (machine) => machine.host.devices.play(noteOf(machine), false),
  },
  {
    number: 32,
    name: 'sleep',
    description: 'Waits for a time.',
    takes: { $a0: 'the time in milliseconds' },
    gives: {},
    run: (machine) => machine.clock.sleep(machine.register(A0)),
  },
  {
    number: 33,
    name: 'midi_out_sync',
    description: 'Plays a note, and waits for as long as it lasts.',
    takes: NOTE,
    gives: {},
    run(machine) {
      const note = noteOf(machine);
      machine.host.devices.play(note, !machine.clock.isVirtual);
      machine.clock.sleep(note.milliseconds);
    },
  },
];
