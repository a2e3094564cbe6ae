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
import { BoundsChecks } from './bounds-checks';
import { CallChecks } from './call-checks';
import { factsOf, type InstructionFacts, Role } from './instruction-facts';
import { Mark } from './shadow-memory';
import { ValueChecks } from './value-checks';
import { WarningReporter } from './warning-reporter';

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
  /** The latest warning, which is the reason for a stop. */
  stoppedFor: Diagnostic | undefined = undefined;
  private readonly warnings: WarningReporter;
  private readonly values: ValueChecks;
  private readonly bounds: BoundsChecks;
  private readonly calls: CallChecks;
  private readonly instructionFacts = new SideTable(
    ({ instruction, address }) =>
      instruction && factsOf(this.machine, this.map, instruction, address),
  );
  /** The facts about a `syscall` are those of its service. They are kept by its number. */
  private readonly serviceFacts = new Map<number, InstructionFacts>();
  // About the instruction that is running.
  private facts: InstructionFacts | undefined = undefined;
  private pc = 0;
  /** Where it loads or stores. For a system call, the end of the heap before the call. */
  private address = 0;

  constructor(
    private readonly machine: Machine,
    announce: (warning: Diagnostic) => void,
    private readonly map = machine.program.sourceMap,
  ) {
    this.warnings = new WarningReporter(machine.program, this.map, announce);
    this.values = new ValueChecks(machine, this.warnings);
    this.bounds = new BoundsChecks(this.warnings);
    this.calls = new CallChecks(machine, this.map, this.warnings, this.values);
    machine.memory.onBufferStore = (address, size) => this.storedByService(address >>> 0, size);
  }

  before(decoded: Decoded, pc: number): void {
    const { machine } = this;
    this.pc = pc >>> 0;
    let facts = this.instructionFacts.get(decoded);
    if (facts?.role === Role.systemCall && decoded.instruction && !machine.trapsSystemCalls)
      facts = this.factsOfService(decoded.instruction);
    this.facts = facts;
    if (!facts) return;
    this.calls.before(facts, this.pc);
    this.values.use(facts, this.pc);
    if (facts.size === 0) return;
    const index = facts.index === 0 ? 0 : machine.register(facts.index);
    this.address = (machine.register(facts.base) + index + facts.offset) >>> 0;
  }

  after(): boolean {
    const { facts, pc, address, warnings } = this;
    this.facts = undefined;
    this.seenUntil = this.machine.progress.count;
    if (!facts) return false;
    if (facts.role === Role.store) this.bounds.checkStore(facts, pc, address);
    this.values.follow(facts, pc, address);
    if (facts.role === Role.systemCall) this.afterService(facts);
    else this.bounds.follow(facts);
    this.calls.after(facts, address);
    if (!warnings.pending) return false;
    this.stoppedFor = warnings.pending;
    warnings.pending = undefined;
    return this.stops;
  }

  interrupted(): void {
    this.facts = undefined;
    this.seenUntil = this.machine.count;
    this.calls.interrupted();
  }

  /** Forgets what is known, as after an edit in the debugger. All values then count as set. */
  assumeValid(): void {
    this.seenUntil = this.machine.count;
    this.values.markAllDefined();
    this.bounds.clear();
    this.calls.forgetCalls();
  }

  private factsOfService(instruction: Instruction): InstructionFacts {
    const number = this.machine.register(V0);
    const cached = this.serviceFacts.get(number);
    this.address = this.machine.arena.get(Slot.heapBreak) >>> 0;
    if (cached) return cached;
    const service = findService(number);
    const reads = [V0, ...serviceRegisters(service?.takes)];
    const writes = serviceRegisters(service?.gives);
    // Objects of one shape keep the checks fast, and spreading would make another shape.
    const facts = Object.assign(factsOf(this.machine, this.map, instruction, this.pc), {
      uses: reads,
      writes,
      generalReads: setOf(reads),
      generalWrites: setOf(writes),
      isGeneralOnly: false,
    });
    if (service) this.serviceFacts.set(number, facts);
    return facts;
  }

  private afterService({ writes }: InstructionFacts): void {
    const [start, end] = [this.address, this.machine.arena.get(Slot.heapBreak) >>> 0];
    this.bounds.clear(writes);
    if (end <= start) return;
    this.values.memory.allocated(start, end);
    this.bounds.allocated(V0, start, end - start);
  }

  private storedByService(address: number, size: number): void {
    if (this.facts?.role !== Role.systemCall || this.machine.count < this.seenUntil || size === 0)
      return;
    this.values.memory.write(address, size, Mark.defined);
    const pointer = this.machine.register(A0) >>> 0 === address ? A0 : A1;
    this.bounds.checkService(this.pc, pointer, address, size);
  }
}
