/** Holds each call to the convention as it returns. */
import { type Cleanup, cleanupAt } from '../analysis/cleanup';
import { CALLEE_SAVED, callerExpects, TEMPORARIES } from '../analysis/convention';
import { CHECK_NOTES } from '../base/diagnostics/check-messages';
import { hex } from '../base/numbers';
import { jumpOf } from '../isa/control-flow';
import { decode } from '../isa/encoding';
import { callLengthOf } from '../isa/evaluation';
import { has, membersOf, type RegisterSet, setOf } from '../isa/register-set';
import { generalRegisterName, RA, SP } from '../isa/registers';
import type { Machine } from '../machine/machine';
import type { SourceMap } from '../program/source-map';
import { type Activation, Activations } from './activations';
import type { Findings } from './findings';
import { type Plan, Role } from './plans';
import type { ValueChecks } from './value-checks';

const STACK_POINTER = setOf([SP]);
const COMPARED = TEMPORARIES | CALLEE_SAVED | STACK_POINTER;

export class CallChecks {
  private readonly activations = new Activations();
  private current: Activation;
  private depth = 0;
  /** The jump that is under way, and how many instructions are left until it lands. */
  private jumpAt = 0;
  private isReturn = false;
  private untilLanding = 0;
  /** Temporaries that a call changed. That may be its result, unless the caller counts on with them. */
  private doubtful: RegisterSet = 0;
  private lastCall = { entry: 0, address: 0 };
  private readonly callLength: number;
  /** By return address. */
  private readonly cleanups = new Map<number, Cleanup>();

  constructor(
    private readonly machine: Machine,
    private readonly map: SourceMap,
    private readonly findings: Findings,
    private readonly values: ValueChecks,
  ) {
    this.callLength = callLengthOf(machine.program.options);
    this.current = this.begin();
  }

  before({ counts, role, affectsCalls }: Plan, pc: number): void {
    if ((counts & this.doubtful) !== 0)
      this.values.overwritten(counts, this.nameOf(this.lastCall.entry), this.lastCall.address);
    if (!affectsCalls) return;
    this.jumpAt = pc;
    this.isReturn = role === Role.return;
    this.untilLanding = role === Role.leaveHandler ? 1 : this.callLength / 4;
  }

  /** For when a handler has been entered. */
  interrupted(): void {
    this.untilLanding = 0;
    this.current = this.begin();
  }

  after(plan: Plan, address: number): void {
    const { current } = this;
    const writes = plan.generalWrites;
    let reads = plan.generalReads;
    if (plan.role === Role.store && plan.source < 32 && !has(current.written, plan.source)) {
      current.noteSave(plan.source, address);
      // Saving a register does not make it an argument.
      reads &= ~(1 << plan.source);
    }
    current.note(reads, writes);
    this.doubtful &= ~(reads | writes);
    if (this.untilLanding === 0 || --this.untilLanding > 0) return;
    const { depth } = this.machine.calls;
    if (depth > this.depth) this.current = this.begin();
    else if (depth < this.depth) this.end(this.isReturn && depth === this.depth - 1);
    else if (this.isReturn) this.checkStrayReturn();
  }

  forgive(): void {
    this.activations.forget();
    this.untilLanding = 0;
    this.current = this.begin();
    // It did not really begin here.
    this.current.depth = -1;
  }

  private nameOf(address: number): string {
    return this.map.nameOf(address) ?? hex(address);
  }

  private begin(): Activation {
    const { calls, pc, arena } = this.machine;
    this.depth = calls.depth;
    this.doubtful = 0;
    const activation = this.activations.at(this.depth);
    activation.begin(this.depth, pc, arena.words);
    return activation;
  }

  private end(isOrderly: boolean): void {
    const { machine, current: callee } = this;
    const isKnown = isOrderly && callee.depth === this.depth;
    this.depth = machine.calls.depth;
    const caller = this.activations.at(this.depth);
    this.current = caller;
    this.doubtful = 0;
    if (!isKnown) return caller.absorb(callee, ~0);

    let changed = 0;
    for (let rest = callee.written & COMPARED; rest !== 0; rest &= rest - 1) {
      const number = 31 - Math.clz32(rest & -rest);
      if (machine.register(number) !== callee.atEntry[number]) changed |= 1 << number;
    }
    // A register that the callee reads first is being shared on purpose.
    const lost = changed & caller.own & ~callee.inputs;
    const unrestored = callee.own & CALLEE_SAVED & (lost | (changed & callee.saved));
    if (unrestored !== 0) this.reportUnrestored(callee, unrestored);
    if (changed & STACK_POINTER) this.checkStack(callee, caller);
    if (lost & TEMPORARIES) this.noteLostTemporaries(callee, caller, lost & TEMPORARIES);
    caller.absorb(callee, changed);
  }

  private reportUnrestored(callee: Activation, registers: RegisterSet): void {
    if (this.findings.has(this.jumpAt, 'unrestored-register')) return;
    const [first = 0] = membersOf(registers);
    this.findings.report(
      this.jumpAt,
      undefined,
      'unrestored-register',
      generalRegisterName(first),
      this.nameOf(callee.entry),
    );
  }

  private checkStack(callee: Activation, caller: Activation): void {
    const { machine } = this;
    const offset = (machine.register(SP) - (callee.atEntry[SP] ?? 0)) | 0;
    if (offset === 0) return;
    if (callerExpects(offset, caller.stackAtCall(callee), this.cleanupAt(machine.pc))) return;
    this.findings.report(
      this.jumpAt,
      undefined,
      'unbalanced-stack',
      this.nameOf(callee.entry),
      offset,
    );
    caller.atEntry[SP] = (caller.atEntry[SP] ?? 0) + offset;
  }

  private cleanupAt(returnAddress: number): Cleanup {
    const { machine, cleanups } = this;
    const cleanup =
      cleanups.get(returnAddress) ??
      cleanupAt(returnAddress, (address) =>
        machine.space.holdsInstruction(address) ? machine.siteAt(address) : undefined,
      );
    cleanups.set(returnAddress, cleanup);
    return cleanup;
  }

  private noteLostTemporaries(callee: Activation, caller: Activation, lost: RegisterSet): void {
    this.lastCall.entry = callee.entry;
    this.lastCall.address = this.machine.pc - this.callLength;
    this.doubtful = lost;
    // Clearing a register before a call prepares it for the result.
    const unused = lost & caller.unread;
    const wanted =
      unused === 0 ? 0 : setOf(membersOf(unused).filter((number) => callee.atEntry[number] !== 0));
    if (wanted !== 0)
      this.values.overwritten(wanted, this.nameOf(callee.entry), this.lastCall.address);
  }

  /** `jr $ra` has gone somewhere other than to the caller. */
  private checkStrayReturn(): void {
    const { machine, current } = this;
    const call = machine.pc - this.callLength;
    const instruction = machine.space.holdsInstruction(call)
      ? decode(machine.memory.fetch(call))
      : undefined;
    if (!instruction || !jumpOf(instruction)?.links || !has(current.written, RA)) return;
    const note = { address: call, message: CHECK_NOTES.setsReturnAddress() };
    this.findings.report(this.jumpAt, note, 'wrong-return', this.nameOf(machine.pc));
  }
}
