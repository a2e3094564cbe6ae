import * as Cp0 from '../../isa/cp0';
import { CAUSE, EPC, STATUS } from '../../isa/cp0';
import { type ExceptionName, EXCEPTIONS } from '../../isa/exceptions';
import { type Processor, processorOf } from '../../isa/processors';
import type { ResolvedOptions } from '../../options/profiles';
import { KSEG0, vectorAddress, type VectorKind } from '../../options/vectors';
import { type Arena, Slot } from '../arena';

/** The value of PRId. Its company number is not assigned to anyone. */
const PROCESSOR_ID = 0x00ff0001;
const RELEASE_2_CONFIG = 0x80000402;
const [CONFIG_TLB, CONFIG_BIG_ENDIAN] = [1 << 7, 1 << 15];
const ANY_LEVEL = Cp0.STATUS_EXL | Cp0.STATUS_ERL;

export interface RaisedException {
  exception: ExceptionName;
  pc: number;
  inDelaySlot: boolean;
  /** Whether no TLB entry matched. */
  isRefill: boolean;
  badAddress: number | undefined;
  coprocessor: number;
}

/** CP0's registers, the mode that they put the processor in, and what exceptions do to them. */
export class Coprocessor0 {
  readonly processor: Processor;
  private readonly writable: ReadonlyMap<number, number>;

  constructor(
    private readonly arena: Arena,
    private readonly options: ResolvedOptions,
  ) {
    this.processor = processorOf(options);
    const { registers, initialStatus } = this.processor;
    this.writable = new Map(registers.map(({ number, writable }) => [number, writable]));
    this.put(STATUS, initialStatus);
    this.put(Cp0.EBASE, KSEG0);
    if (!this.has(Cp0.EBASE)) return;
    const hasTlb = options.mmu === 'tlb';
    const order = options.endian === 'big' ? CONFIG_BIG_ENDIAN : 0;
    this.put(Cp0.RANDOM, Cp0.TLB_ENTRIES - 1);
    this.put(Cp0.PRID, PROCESSOR_ID);
    this.put(Cp0.CONFIG, RELEASE_2_CONFIG | order | (hasTlb ? CONFIG_TLB : 0));
    this.put(Cp0.CONFIG_1, (hasTlb ? (Cp0.TLB_ENTRIES - 1) << 25 : 0) | 1);
  }

  get isUserMode(): boolean {
    const status = this.get(STATUS);
    if (this.options.r3000) return (status & Cp0.STATUS_KUC) !== 0;
    return (status & (Cp0.STATUS_UM | ANY_LEVEL)) === Cp0.STATUS_UM;
  }

  get isAtExceptionLevel(): boolean {
    return !this.options.r3000 && (this.get(STATUS) & Cp0.STATUS_EXL) !== 0;
  }

  get isAtErrorLevel(): boolean {
    const { options, processor } = this;
    return processor.hasVectors && !options.r3000 && (this.get(STATUS) & Cp0.STATUS_ERL) !== 0;
  }

  get acceptsInterrupts(): boolean {
    const isEnabled = (this.get(STATUS) & Cp0.STATUS_IE) !== 0;
    return isEnabled && !this.isAtExceptionLevel && !this.isAtErrorLevel;
  }

  has(register: number): boolean {
    return this.writable.has(register);
  }

  mayUse(coprocessor: number): boolean {
    const isGranted = ((this.get(STATUS) >>> (Cp0.STATUS_CU_SHIFT + coprocessor)) & 1) !== 0;
    return isGranted || (coprocessor === 0 && !this.isUserMode);
  }

  /** The stored value. For a counter, a program reads something else: see `ControlRegisters`. */
  get(register: number): number {
    return this.arena.get(Slot.cp0 + Cp0.cp0Index(register));
  }

  put(register: number, value: number): void {
    this.arena.set(Slot.cp0 + Cp0.cp0Index(register), value);
  }

  /** Changes the bits that the mask selects. */
  change(register: number, mask: number, value: number): void {
    this.put(register, (this.get(register) & ~mask) | (value & mask));
  }

  /** Changes only the bits that a program may write, as `mtc0` does. */
  write(register: number, value: number): void {
    const writable = this.writable.get(register);
    if (!writable) return;
    this.change(register, writable, value);
    if (register === Cp0.WIRED) this.put(Cp0.RANDOM, Cp0.TLB_ENTRIES - 1);
  }

  /** Where the exception would go from the present state. */
  vectorFor({ exception, isRefill }: Pick<RaisedException, 'exception' | 'isRefill'>): number {
    let kind: VectorKind = isRefill && !this.isAtExceptionLevel ? 'refill' : 'general';
    if (exception === 'Int' && this.get(CAUSE) & Cp0.CAUSE_IV) kind = 'interrupt';
    const isBooting = (this.get(STATUS) & Cp0.STATUS_BEV) !== 0;
    return vectorAddress(this.options, kind, isBooting ? undefined : this.get(Cp0.EBASE) >>> 0);
  }

  recordException({ exception, pc, inDelaySlot, badAddress, coprocessor }: RaisedException): void {
    const { processor } = this;
    if (!(processor.keepsEpcWhenNested && this.isAtExceptionLevel)) {
      const isSkipped = processor.resumesAfterCalls && (exception === 'Sys' || exception === 'Bp');
      this.put(EPC, inDelaySlot ? pc - 4 : pc + (isSkipped ? 4 : 0));
      this.change(CAUSE, Cp0.CAUSE_BD, inDelaySlot ? ~0 : 0);
    }
    this.change(CAUSE, Cp0.CAUSE_CODE, EXCEPTIONS[exception].code << Cp0.CAUSE_CODE_SHIFT);
    if (exception === 'CpU')
      this.change(CAUSE, 3 << Cp0.CAUSE_CE_SHIFT, coprocessor << Cp0.CAUSE_CE_SHIFT);
    if (this.options.r3000) this.change(STATUS, Cp0.STATUS_MODE_STACK, this.get(STATUS) << 2);
    else this.change(STATUS, Cp0.STATUS_EXL, ~0);

    if (badAddress === undefined) return;
    this.put(Cp0.BAD_VADDR, badAddress);
    if (exception !== 'TLBL' && exception !== 'TLBS' && exception !== 'Mod') return;
    this.change(Cp0.CONTEXT, 0x007ffff0, badAddress >>> 9);
    this.change(Cp0.ENTRY_HI, ~0x1fff, badAddress);
  }

  /** Leaves the exception or error level, as `eret` does. Returns the address to go back to. */
  leaveException(): number {
    const { isAtErrorLevel } = this;
    if (isAtErrorLevel && this.has(Cp0.ERROR_EPC)) {
      this.change(STATUS, Cp0.STATUS_ERL, 0);
      return this.get(Cp0.ERROR_EPC);
    }
    this.change(STATUS, isAtErrorLevel ? ANY_LEVEL : Cp0.STATUS_EXL, 0);
    return this.get(EPC);
  }

  /** Pops the R3000's stack of modes, as `rfe` does. The oldest pair of bits stays as it is. */
  popMode(): void {
    this.change(STATUS, Cp0.STATUS_MODE_STACK >> 2, this.get(STATUS) >> 2);
  }
}
