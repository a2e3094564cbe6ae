import { COMPARE, COUNT } from '../../isa/cp0';
import type { ControlUnit } from '../../isa/semantics';
import { type Arena, StopRequest } from '../arena';
import type { Clock } from './clock';
import type { Coprocessor0 } from './coprocessor0';
import type { CountTimer } from './count-timer';
import type { Fpu } from './fpu';

/** The hardware registers that `rdhwr` reads, other than those that are 0. */
const Hardware = { cycleCount: 2, cycleResolution: 3 } as const;

/** The registers of CP0, the FPU's control registers and the hardware's, as a program sees them. */
export class ControlRegisters {
  constructor(
    private readonly arena: Arena,
    private readonly cp0: Coprocessor0,
    private readonly fpu: Fpu,
    private readonly clock: Clock,
    private readonly timer: CountTimer,
  ) {}

  read(unit: ControlUnit, register: number): number {
    if (unit === 'cp0') return this.readCp0(register);
    if (unit === 'fpu') return this.fpu.readControl(register);
    if (register !== Hardware.cycleCount) return Number(register === Hardware.cycleResolution);
    return this.cp0.processor.countPeriod === 1 ? this.timer.count : this.clock.cycles | 0;
  }

  write(unit: ControlUnit, register: number, value: number): void {
    if (unit === 'cp0') this.writeCp0(register, value);
    else if (unit === 'fpu') this.fpu.writeControl(register, value);
  }

  /** A register that the processor does not have reads as 0. */
  private readCp0(register: number): number {
    const { cp0 } = this;
    if (!cp0.has(register)) return 0;
    if (register === cp0.processor.cycleCounter) return this.clock.cycles | 0;
    return register === COUNT ? this.timer.count : cp0.get(register);
  }

  private writeCp0(register: number, value: number): void {
    const { cp0, timer } = this;
    if (!cp0.has(register)) return;
    if (register === COUNT) timer.count = value;
    else cp0.write(register, value);
    if (register === COMPARE) timer.compareWritten();
    this.arena.requestStop(StopRequest.reschedule);
  }
}
