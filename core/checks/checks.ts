/** The run-time checks: mistakes that a real processor would let pass. */
import type { Diagnostic } from '../base/diagnostics/diagnostic';
import { type Decoded, SideTable } from '../engine/decoded';
import type { Observer } from '../engine/observer';
import type { Instruction } from '../isa/instruction';
import { setOf } from '../isa/register-set';
import { A0, A1, V0 } from '../isa/registers';
import { Slot } from '../machine/arena';
import { configuredDisplay } from '../machine/devices/display';
import type { Machine } from '../machine/machine';
import { findService, serviceRegisters } from '../machine/services';
import type { Program } from '../program/program';
import { SourceMap } from '../program/source-map';
import { BoundsChecks } from './bounds-checks';
import { CallChecks } from './call-checks';
import { Findings } from './findings';
import { type Plan, planOf, Role } from './plans';
import { Mark } from './shadow-memory';
import { ValueChecks } from './value-checks';

const MOST_PIXELS_CHECKED = 256 * 256;

/**
 * Whether the checks help more than they hinder. A kernel breaks the conventions each time that it
 * switches tasks, and a large display cannot be redrawn smoothly by the interpreter.
 */
export function suitsChecks(program: Program): boolean {
  const { width = 0, height = 0, unitWidth = 1, unitHeight = 1 } = configuredDisplay(program) ?? {};
  const pixels = (width / unitWidth) * (height / unitHeight);
  return program.options.mmu === 'none' && pixels <= MOST_PIXELS_CHECKED;
}

export class Checks implements Observer {
  seenUntil = 0;
  /** Whether a warning stops the run. */
  stops = false;
  /** The warning that last stopped it. */
  stoppedFor: Diagnostic | undefined = undefined;
  private readonly findings: Findings;
  private readonly values: ValueChecks;
  private readonly bounds: BoundsChecks;
  private readonly calls: CallChecks;
  private readonly plans = new SideTable(
    ({ instruction, address }) =>
      instruction && planOf(this.machine, this.map, instruction, address),
  );
  /** A system call's plan is that of its service. */
  private readonly servicePlans = new Map<number, Plan>();
  // About the instruction that is running.
  private plan: Plan | undefined = undefined;
  private pc = 0;
  private address = 0;

  constructor(
    private readonly machine: Machine,
    announce: (warning: Diagnostic) => void,
    private readonly map = new SourceMap(machine.program),
  ) {
    this.findings = new Findings(machine.program, this.map, announce);
    this.values = new ValueChecks(machine, this.findings);
    this.bounds = new BoundsChecks(this.findings);
    this.calls = new CallChecks(machine, this.map, this.findings, this.values);
    machine.memory.onBufferStore = (address, size) => this.storedByService(address >>> 0, size);
  }

  before(decoded: Decoded, pc: number): void {
    const { machine } = this;
    this.pc = pc >>> 0;
    let plan = this.plans.get(decoded);
    if (plan?.role === Role.systemCall && decoded.instruction && !machine.trapsSystemCalls)
      plan = this.planOfService(decoded.instruction);
    this.plan = plan;
    if (!plan) return;
    this.calls.before(plan, this.pc);
    this.values.use(plan.uses, this.pc);
    if (plan.size === 0) return;
    const index = plan.index === 0 ? 0 : machine.register(plan.index);
    this.address = (machine.register(plan.base) + index + plan.offset) >>> 0;
  }

  after(): boolean {
    const { plan, pc, address, findings } = this;
    this.plan = undefined;
    this.seenUntil = this.machine.count;
    if (!plan) return false;
    if (plan.role === Role.store) this.bounds.checkStore(plan, pc, address);
    this.values.follow(plan, pc, address);
    if (plan.role === Role.systemCall) this.afterService(plan);
    else this.bounds.follow(plan);
    this.calls.after(plan, address);
    if (!findings.pending) return false;
    this.stoppedFor = findings.pending;
    findings.pending = undefined;
    return this.stops;
  }

  interrupted(): void {
    this.plan = undefined;
    this.seenUntil = this.machine.count;
    this.calls.interrupted();
  }

  /** After a debugger's edit nothing is known about the values, so all are taken to be sound. */
  forgive(): void {
    this.seenUntil = this.machine.count;
    this.values.forgive();
    this.bounds.clear();
    this.calls.forgive();
  }

  private planOfService(instruction: Instruction): Plan {
    const number = this.machine.register(V0);
    const known = this.servicePlans.get(number);
    this.address = this.machine.arena.get(Slot.heapBreak) >>> 0;
    if (known) return known;
    const service = findService(number);
    const reads = [V0, ...serviceRegisters(service?.takes)];
    const writes = serviceRegisters(service?.gives);
    // A plan of the same shape as the others keeps the checks fast, which spreading would not.
    const plan = Object.assign(planOf(this.machine, this.map, instruction, this.pc), {
      uses: reads,
      writes,
      generalReads: setOf(reads),
      generalWrites: setOf(writes),
    });
    if (service) this.servicePlans.set(number, plan);
    return plan;
  }

  private afterService({ writes }: Plan): void {
    const [start, end] = [this.address, this.machine.arena.get(Slot.heapBreak) >>> 0];
    this.bounds.clear(writes);
    if (end <= start) return;
    this.values.memory.allocated(start, end);
    this.bounds.allocated(V0, start, end - start);
  }

  private storedByService(address: number, size: number): void {
    if (this.plan?.role !== Role.systemCall || this.machine.count < this.seenUntil || size === 0)
      return;
    this.values.memory.write(address, size, Mark.sound);
    const pointer = this.machine.register(A0) >>> 0 === address ? A0 : A1;
    this.bounds.checkService(this.pc, pointer, address, size);
  }
}
