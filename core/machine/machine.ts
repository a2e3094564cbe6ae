import type { Host } from '../base/host';
import { MEGABYTE } from '../base/numbers';
import { COMPARE, COUNT } from '../isa/cp0';
import type { Site } from '../isa/evaluation';
import { idOf } from '../isa/register-use';
import { GP, RA, SP } from '../isa/registers';
import type { Action, ControlUnit } from '../isa/semantics';
import { loadAddress } from '../options/vectors';
import { type Program, trapsSystemCalls } from '../program/program';
import { segmentAt } from '../program/segments';
import { ACTIONS } from './actions';
import { AddressSpace } from './address-space';
import { Arena, PAGE_BITS, PAGE_SIZE, Scratch, Slot, StopRequest } from './arena';
import { placeArguments } from './arguments';
import { CallStack } from './call-stack';
import { Clock } from './clock';
import { Coprocessor0 } from './coprocessor0';
import { CountTimer } from './count-timer';
import { Bus } from './devices/bus';
import { exceptionOf, type Fault } from './fault';
import { Fpu, FpuControl } from './fpu';
import { Idleness } from './idleness';
import { Interrupts } from './interrupts';
import { Memory } from './memory';
import { Mmu } from './mmu';
import { Pages } from './pages';
import type { ServiceState } from './services/service';

/** So many zeros in a row, outside the program's own code, are taken for empty memory. */
const EMPTY_WORDS = 64;

/** The hardware registers that `rdhwr` reads, other than those that are 0. */
const Hardware = { cycleCount: 2, cycleResolution: 3 } as const;

/** All of a machine's state except its memory. */
export interface Snapshot {
  count: number;
  exitCode: number | undefined;
  words: Int32Array;
  services: ServiceState;
  parts: object[];
}

function copyServices({ randomSeeds, files }: ServiceState): ServiceState {
  return { randomSeeds: new Map(randomSeeds), files: new Map(files) };
}

/** A program loaded into a processor and its memory. An engine makes it run. */
export class Machine {
  readonly cp0: Coprocessor0;
  readonly fpu: Fpu;
  readonly space: AddressSpace;
  readonly pages: Pages;
  readonly memory: Memory;
  readonly calls: CallStack;
  readonly mmu: Mmu;
  readonly clock: Clock;
  readonly interrupts: Interrupts;
  readonly timer = new CountTimer(this);
  readonly idleness = new Idleness(this);
  readonly bus: Bus;
  readonly trapsSystemCalls: boolean;
  readonly initialStackPointer: number;
  services: ServiceState = { randomSeeds: new Map(), files: new Map() };
  /** One of each length, so that printing a number or a character allocates nothing. */
  readonly shortBuffers = Array.from({ length: 12 }, (_, length) => new Uint8Array(length));
  /** How many instructions have run. Entering a handler counts as one. */
  count = 0;
  /** Set once the program has ended by itself. */
  exitCode: number | undefined = undefined;
  /** Where the last exception went, or would have gone. It is for messages. */
  lastVector = 0;

  /** Throws `Faulted` if the program or its arguments do not fit in memory. */
  constructor(
    readonly program: Program,
    public host: Host,
    programArguments: readonly string[] = [],
    readonly arena = new Arena(),
  ) {
    const { options } = program;
    this.fpu = new Fpu(arena);
    this.space = new AddressSpace(program, arena);
    this.pages = new Pages(arena, (options.maxMemory * MEGABYTE) / PAGE_SIZE);
    this.cp0 = new Coprocessor0(arena, options);
    this.mmu = new Mmu(options, this.space, this.cp0);
    this.memory = new Memory(this);
    this.clock = new Clock(this);
    this.interrupts = new Interrupts(this);
    this.bus = new Bus(this);
    this.trapsSystemCalls = trapsSystemCalls(program);
    this.calls = new CallStack(arena, this.pages);
    for (const segment of program.segments) this.memory.install(segment);

    arena.set(Slot.pc, program.start);
    arena.set(Slot.linkBit, 1);
    arena.set(Slot.truncates, Number(options.truncateConversions));
    arena.set(Slot.heapBreak, this.space.heapStart);
    arena.set(GP, this.space.map.globalPointer);
    arena.set(SP, this.space.map.stackPointer);
    // Returning from the entry point is then the same as running off the end.
    if (options.start !== 'first' && !options.stub) arena.set(RA, this.space.textEnd);
    placeArguments(this, programArguments);
    this.initialStackPointer = this.register(SP) >>> 0;
  }

  get pc(): number {
    return this.arena.get(Slot.pc) >>> 0;
  }

  snapshot(): Snapshot {
    const { count, exitCode } = this;
    return {
      count,
      exitCode,
      words: this.arena.words.slice(0, Scratch.lastJump + 1),
      services: copyServices(this.services),
      parts: this.parts.map(({ state }) => ({ ...state })),
    };
  }

  restore({ count, exitCode, words, services, parts }: Snapshot): void {
    this.count = count;
    this.exitCode = exitCode;
    this.arena.words.set(words);
    this.services = copyServices(services);
    this.parts.forEach(({ state }, index) => Object.assign(state, parts[index]));
    // The heap may have shrunk.
    this.pages.closeAll();
  }

  /** Whether there is an instruction at an address. Behind an MMU, any memory can be run. */
  holdsInstruction(address: number): boolean {
    const { space, mmu, memory, program } = this;
    if (mmu.isFlat || address % 4 !== 0 || !(address >= 0 && address < 2 ** 32))
      return space.holdsInstruction(address);
    const physical = mmu.peek(address);
    const isLoaded = space.code.some((segment) => {
      const offset = physical - loadAddress(program.options, segment.address);
      return offset >= 0 && offset < segment.size;
    });
    const isFilled = (_: unknown, index: number): boolean =>
      memory.wordIn((physical + 4 * index) >>> PAGE_BITS, physical + 4 * index) !== 0;
    return isLoaded || Array.from({ length: EMPTY_WORDS }).some(isFilled);
  }

  /** The instruction at an address. */
  siteAt(address: number, word = this.memory.fetch(address)): Site {
    const { memory, program } = this;
    const far = program.farBranches.get(address);
    return {
      address,
      word,
      bigEndian: memory.bigEndian,
      delaySlots: program.options.delaySlots,
      farTarget: far?.word === word ? far.target : undefined,
    };
  }

  /** A site at which expressions see the registers as they are at the time. */
  liveSite(address: number, word: number): Site {
    const site = this.siteAt(address, word);
    site.register = (number) => this.register(number);
    site.state = (place) => this.arena.get(idOf(place, site) ?? 0);
    return site;
  }

  /** Any register, by its `RegisterId`, as a program would read it. */
  registerById(id: number): number {
    if (id === Slot.fcsr) return this.fpu.readControl(FpuControl.fcsr);
    return id === Slot.cp0 + COUNT ? this.timer.count : this.arena.get(id);
  }

  register(number: number): number {
    return this.arena.get(number);
  }

  setRegister(number: number, value: number): void {
    if (number !== 0) this.arena.set(number, value);
  }

  readControl(unit: ControlUnit, register: number): number {
    if (unit === 'cp0') return this.readCp0(register);
    if (unit === 'fpu') return this.fpu.readControl(register);
    if (register !== Hardware.cycleCount) return Number(register === Hardware.cycleResolution);
    return this.cp0.processor.countPeriod === 1 ? this.timer.count : this.clock.cycles | 0;
  }

  writeControl(unit: ControlUnit, register: number, value: number): void {
    if (unit === 'cp0') this.writeCp0(register, value);
    else if (unit === 'fpu') this.fpu.writeControl(register, value);
  }

  /** Does an instruction's action, and returns the address of the next instruction. */
  act(action: Action, pc: number): number {
    return ACTIONS[action](this) ?? (pc + 4) | 0;
  }

  exit(code: number): void {
    this.exitCode = code;
    this.arena.requestStop(StopRequest.exit);
  }

  runOffEnd(): void {
    this.exit(0);
    if (this.program.options.countEnd) this.count++;
  }

  /** Records a fault in CP0, and goes to the program's handler. Returns false if there is none. */
  takeException(fault: Fault): boolean {
    const { arena, pc, cp0 } = this;
    const exception = exceptionOf(fault, cp0.processor.hasExactMap);
    if (!exception) return false;
    const raised = {
      exception,
      pc,
      inDelaySlot: arena.get(Slot.pendingTransfer) !== 0,
      isRefill: fault.code === 'tlb-miss',
      badAddress: 'address' in fault && fault.code !== 'bus-error' ? fault.address : undefined,
      coprocessor: 'coprocessor' in fault ? fault.coprocessor : 0,
    };
    const handler = cp0.vectorFor(raised);
    this.lastVector = handler;
    this.interrupts.entered(exception === 'Int');
    cp0.recordException(raised);
    if (!this.holdsInstruction(handler)) return false;
    this.calls.enterHandler(pc & ~3, handler);
    arena.set(Slot.pendingTransfer, 0);
    arena.set(Slot.pendingTarget, 0);
    arena.set(Slot.pc, handler);
    this.count++;
    return true;
  }

  /** The fault to stop with, if kernel code keeps raising this one from the handler that it leads to. */
  handlerLoop(fault: Fault): Fault | undefined {
    const exception = exceptionOf(fault);
    const isInKernel = segmentAt(this.space.code, this.pc)?.section === 'ktext';
    const repeats =
      exception && exception !== 'Int' && isInKernel && this.calls.keepsInterrupting(this.pc);
    return repeats ? { code: 'handler-loop', exception } : undefined;
  }

  /** Whatever keeps state outside the arena. */
  private get parts(): { state: object }[] {
    return [this.mmu.tlb, this.clock, this.interrupts, this.timer, this.bus, ...this.bus.devices];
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
    this.arena.requestStop(StopRequest.attention);
  }
}
