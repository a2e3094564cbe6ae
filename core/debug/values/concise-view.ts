import { once } from '../../base/once';
import type { Inspected } from '../../inspection/variable';
import type { FloatUse } from '../../isa/float-use';
import type { Machine } from '../../machine/machine';
import { FloatUses, registersInUse } from './register-use';

/** What it takes to show only the registers that matter, each as one number. */
export class ConciseView {
  readonly registersInUse: ReadonlySet<number>;
  readonly floatUses = once(() => new FloatUses(this.machine.program));

  constructor(private readonly machine: Machine) {
    this.registersInUse = registersInUse(machine.program);
  }

  /** FPU registers read as the code at `address` means them. Without one, the view follows the PC. */
  of({ machine, map, caller }: Inspected, address?: number): Inspected {
    const floatUse = (slot: number): FloatUse => this.floatUses().at(slot, address ?? machine.pc);
    return { machine, map, caller, concise: { floatUse } };
  }
}
