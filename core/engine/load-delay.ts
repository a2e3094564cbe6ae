import { idOf } from '../isa/register-use';
import { expressionsIn } from '../isa/traversal';
import { Slot } from '../machine/arena';
import type { Machine } from '../machine/machine';
import type { CachedWord } from './code-cache';

/** The arena slot of the register that an instruction loads from memory, or 0 if there is none. */
function loadedSlot(machine: Machine, { instruction }: CachedWord, pc: number): number {
  const [effect] = instruction?.meaning ?? [];
  if (
    effect?.kind !== 'set' ||
    (effect.destination.kind !== 'gpr' && effect.destination.kind !== 'fpr')
  )
    return 0;
  const loads = expressionsIn([effect]).filter((expression) => expression.kind === 'load');
  // `lwl` and `lwr` are meant to be used back to back, so they are not delayed.
  if (loads.length === 0 || loads[0]?.width === 'containingWord') return 0;
  return idOf(effect.destination, machine.siteAt(pc >>> 0)) ?? 0;
}

/** Runs an instruction on a processor whose loads land only after the next instruction has run. */
export function executeWithLoadDelay(machine: Machine, decoded: CachedWord, pc: number): number {
  const { arena } = machine;
  const slot = loadedSlot(machine, decoded, pc);
  const before = arena.get(slot);
  const next = decoded.execute(decoded.word, pc);
  const loaded = arena.get(slot);
  arena.set(slot, before);
  arena.set(arena.get(Slot.delayedSlot), arena.get(Slot.delayedValue));
  arena.set(Slot.delayedSlot, slot);
  arena.set(Slot.delayedValue, loaded);
  return next;
}
