/** The text of what is said about the pipeline. */
import { type Catalogue, type Message, msg, type Text } from '../base/message';
import { type Forward, type StallCause, Unit, type UnitNumber } from './results';
import type { Redirect } from './stage-times';

export const STALL_NAMES: Record<StallCause, Message> = {
  data: msg('data hazards'),
  branch: msg('mispredicted branches'),
  jump: msg('jumps'),
  unit: msg('busy units'),
  port: msg('the shared memory port'),
  icache: msg('instruction cache misses'),
  dcache: msg('data cache misses'),
  exception: msg('exceptions'),
};

export const CACHE_NAMES = { icache: msg('Instruction cache'), dcache: msg('Data cache') };

const UNIT_NAMES: Partial<Record<UnitNumber, Message>> = {
  [Unit.multiplier]: msg('the multiplier'),
  [Unit.divider]: msg('the divider'),
};

/** `{line}` is a phrase such as "line 4", so that a view can make a link of it. */
function lineName(number: number | undefined): Message {
  return number === undefined ? msg('an earlier line') : msg('line {number}', { number });
}

/** Each has the instruction that it is about as `{instruction}`. */
export const PIPELINE_NOTES = {
  operand(instruction: Text, register: string, unit: UnitNumber, number?: number): Message {
    const args = { instruction, register, line: lineName(number) };
    if (unit === Unit.alu)
      return msg('{instruction} waits for {register:code}, written on {line}', args);
    return unit === Unit.memory
      ? msg('{instruction} waits for {register:code}, loaded on {line}', args)
      : msg('{instruction} waits for {register:code}, computed on {line}', args);
  },
  busyUnit: (instruction: Text, unit: UnitNumber, number?: number) =>
    msg('{instruction} waits for {unit}, started on {line}', {
      instruction,
      unit: UNIT_NAMES[unit] ?? msg("the FPU's divider"),
      line: lineName(number),
    }),
  port: (instruction: Text) =>
    msg('{instruction} waits for the memory port, which a load or store is using', { instruction }),
  fetchMiss: (instruction: Text) =>
    msg('{instruction} misses the instruction cache', { instruction }),
  dataMiss: (instruction: Text, address: number) =>
    msg('{instruction} misses the data cache at {address:hex}', { instruction, address }),
  exception: (instruction: Text, name: string) =>
    msg('{instruction} is stopped by an exception ({name})', { instruction, name }),
  flushed(instruction: Text, cause: Redirect['cause'], number?: number): Message {
    const args = { instruction, line: lineName(number) };
    if (cause === 'branch')
      return msg('{instruction} is flushed by the mispredicted branch on {line}', args);
    return cause === 'jump'
      ? msg('{instruction} is flushed by the jump on {line}', args)
      : msg('{instruction} is flushed by the exception on {line}', args);
  },
  forwarded: (instruction: Text, register: string, { from }: Forward) =>
    from === 'unit'
      ? msg('{instruction} gets {register:code} forwarded from its unit', { instruction, register })
      : msg('{instruction} gets {register:code} forwarded from {from}', {
          instruction,
          register,
          from,
        }),
} satisfies Catalogue;
