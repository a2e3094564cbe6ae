/** Works out what a caller's registers held, from what the calls below it have saved or left alone. */
import { bodyFrom } from '../../analysis/flow';
import { isComputedJump, type Node } from '../../analysis/graph';
import type { RoutineSummary } from '../../analysis/routine-analysis';
import { summariseRoutines } from '../../analysis/summaries';
import type { Activation } from '../../inspection/backtrace';
import { readScalar, scalarAt } from '../../inspection/data-values';
import type { CallerState, Inspected } from '../../inspection/variable';
import { ALL_REGISTERS, has, type RegisterSet } from '../../isa/register-set';
import { A0, SP } from '../../isa/registers';
import type { FrameContents } from './frame-contents';

export class Unwinder {
  private effects: Map<Node, RoutineSummary | undefined> | undefined;

  constructor(
    private readonly inspected: Inspected,
    private readonly contents: FrameContents,
  ) {}

  /** `inner` are the calls below the caller, from the one that it made. */
  stateOf(caller: Activation, inner: readonly Activation[]): CallerState {
    // A recursion has many calls at one place, and the second says nothing that the first did not.
    const places = new Map<string, Activation>();
    for (const call of inner) {
      const place = `${call.entry} ${call.address} ${call === inner.at(-1)}`;
      if (!places.has(place)) places.set(place, call);
    }
    const calls = Array.from(places.values(), (call) => ({
      saves: [...this.contents.saves(call)],
      written: this.writtenBy(call, call === inner.at(-1)),
    }));
    const register: CallerState['register'] = (number) => {
      if (number === SP) return { value: caller.stack.start | 0 };
      const given = inner[0]?.arguments[number - A0];
      if (given !== undefined) return { value: given };
      for (const { saves, written } of calls) {
        const [slot] = saves.find(([, { id, isCallers }]) => id === number && isCallers) ?? [];
        if (slot !== undefined) return this.savedAt(slot);
        if (has(written, number)) return undefined;
      }
      const value = this.inspected.machine.register(number);
      return { value, location: { kind: 'register', id: number } };
    };
    return { pc: caller.address, register };
  }

  private savedAt(address: number): ReturnType<CallerState['register']> {
    const location = scalarAt(address, 'word');
    const value = readScalar(this.inspected, location);
    return value === undefined ? undefined : { value, location };
  }

  /** The registers that a call may have changed on its way from its entry to where it is. */
  private writtenBy({ entry, address }: Activation, isInnermost: boolean): RegisterSet {
    const { flow } = this.contents;
    const [start, here] = [flow.nodeAt.get(entry), flow.nodeAt.get(address)];
    const body = new Set(start && bodyFrom(start));
    if (!here || !body.has(here) || [...body].some(isComputedJump)) return ALL_REGISTERS;
    const before = new Set(here.previous.filter((node) => body.has(node)));
    for (const node of before)
      for (const earlier of node.previous) if (body.has(earlier)) before.add(earlier);
    const effects = (this.effects ??= summariseRoutines(flow));
    let written = 0;
    for (const { writes, transfer, callee } of before) {
      const effect = callee && effects.get(callee);
      written |= writes;
      if (transfer?.kind === 'call')
        written |= effect ? effect.changed | effect.unsure : ALL_REGISTERS;
    }
    // A call that is under way has run its own instruction, and any delay slot.
    const slot = here.next.find(({ jump }) => jump === here);
    return isInnermost ? written : written | here.writes | (slot?.writes ?? 0);
  }
}
