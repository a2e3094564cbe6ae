/** The work of the instructions that involve the whole machine. */
import { V0 } from '../isa/registers';
import type { Action } from '../isa/semantics';
import { Slot, StopRequest } from './arena';
import { Faulted } from './fault';
import type { Machine } from './machine';
import { findService } from './services';

/** Gives the address of the next instruction, if that is not the following one. */
type Act = (machine: Machine) => number | undefined;

function requireFeature(machine: Machine, isPresent: boolean, option: 'r3000' | 'mmu'): void {
  if (!isPresent) throw new Faulted({ code: 'missing-feature', option });
  machine.arena.requestStop(StopRequest.attention);
}

function leaveHandler(machine: Machine): void {
  machine.calls.leaveHandler();
  machine.interrupts.returned();
  machine.arena.set(Slot.linkBit, 0);
  machine.arena.requestStop(StopRequest.attention);
}

function onTlb(operation: 'probe' | 'read' | 'writeIndexed' | 'writeRandom'): Act {
  return (machine) => {
    requireFeature(machine, machine.program.options.mmu === 'tlb', 'mmu');
    machine.mmu.tlb[operation]();
    return undefined;
  };
}

export const ACTIONS: Record<Action, Act> = {
  systemCall(machine) {
    if (machine.trapsSystemCalls) throw new Faulted({ code: 'raised', exception: 'Sys' });
    const number = machine.register(V0);
    const service = findService(number);
    if (!service) throw new Faulted({ code: 'unknown-service', service: number });
    service.run(machine);
    return undefined;
  },
  returnFromException(machine) {
    if (machine.program.options.r3000) throw new Faulted({ code: 'eret-on-r3000' });
    leaveHandler(machine);
    return machine.cp0.leaveException();
  },
  restoreMode(machine) {
    requireFeature(machine, machine.program.options.r3000, 'r3000');
    leaveHandler(machine);
    machine.cp0.popMode();
    return undefined;
  },
  waitForInterrupt({ interrupts, arena }) {
    interrupts.state.isAsleep = true;
    arena.requestStop(StopRequest.attention);
    return undefined;
  },
  stopInDebugger({ arena }) {
    arena.requestStop(StopRequest.debugger);
    return undefined;
  },
  probeTlb: onTlb('probe'),
  readTlb: onTlb('read'),
  writeTlbIndexed: onTlb('writeIndexed'),
  writeTlbRandom: onTlb('writeRandom'),
};
