import {
  BAD_VADDR,
  CAUSE,
  CAUSE_BD,
  CAUSE_CODE,
  CAUSE_CODE_SHIFT,
  EPC,
  findCp0Register,
  STATUS,
  STATUS_EXL,
} from '../isa/cp0';
import { type ExceptionName, EXCEPTIONS } from '../isa/exceptions';
import { type Arena, Slot } from './arena';

/** User mode with every interrupt enabled, which is how MARS starts a program. */
const INITIAL_STATUS = 0x0000ff11;

export class Coprocessor0 {
  constructor(private readonly arena: Arena) {
    this.put(STATUS, INITIAL_STATUS);
  }

  /** `register` has the select field in bits 5 to 7. One that does not exist reads as 0. */
  read(register: number): number {
    return findCp0Register(register) ? this.arena.get(Slot.cp0 + register) : 0;
  }

  write(register: number, value: number): void {
    const writable = findCp0Register(register)?.writable;
    if (writable) this.put(register, (this.read(register) & ~writable) | (value & writable));
  }

  /** EPC is set even under EXL, because older handlers return with `jr` and never clear it. */
  recordException(
    exception: ExceptionName,
    at: { pc: number; inDelaySlot: boolean; badAddress: number | undefined },
  ): void {
    const cause = this.read(CAUSE) & ~(CAUSE_CODE | CAUSE_BD);
    const code = EXCEPTIONS[exception].code << CAUSE_CODE_SHIFT;
    this.put(CAUSE, cause | code | (at.inDelaySlot ? CAUSE_BD : 0));
    this.put(EPC, at.inDelaySlot ? at.pc - 4 : at.pc);
    this.put(STATUS, this.read(STATUS) | STATUS_EXL);
    if (at.badAddress !== undefined) this.put(BAD_VADDR, at.badAddress);
  }

  /** Returns the address to go back to. */
  leaveException(): number {
    this.put(STATUS, this.read(STATUS) & ~STATUS_EXL);
    return this.read(EPC);
  }

  private put(register: number, value: number): void {
    this.arena.set(Slot.cp0 + register, value);
  }
}
