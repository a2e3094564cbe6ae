import type { Program } from '../assembler/program';
import type { Host } from '../host';
import type { Site } from '../isa/evaluation';
import { GP, RA, SP, V0 } from '../isa/registers';
import type { Action, ControlUnit } from '../isa/semantics';
import { MEGABYTE } from '../numbers';
import { HANDLER_OFFSET } from '../options/memory-maps';
import { AddressSpace } from './address-space';
import { Arena, PAGE_SIZE, Scratch, Slot, StopRequest } from './arena';
import { placeArguments } from './arguments';
import { CallStack } from './call-stack';
import { Coprocessor0 } from './coprocessor0';
import { exceptionOf, type Fault, Faulted } from './fault';
import { Fpu } from './fpu';
import { Memory } from './memory';
import { Pages } from './pages';
import { findService } from './services';
import type { ServiceState } from './services/service';

/** The hardware registers that `rdhwr` reads, other than those that are 0. */
const Hardware = { cycleCount: 2, cycleResolution: 3 } as const;

/** All of a machine's state except its memory. */
export interface Snapshot {
  count: number;
  exitCode: number | undefined;
  words: Int32Array;
  services: ServiceState;
}

function copyServices({ randomSeeds, files }: ServiceState): ServiceState {
  return { randomSeeds: new Map(randomSeeds), files: new Map(files) };
}

/** A program loaded into a processor and its memory. An engine makes it run. */
export class Machine {
  readonly arena = new Arena();
  readonly cp0 = new Coprocessor0(this.arena);
  readonly fpu = new Fpu(this.arena);
  readonly space: AddressSpace;
  readonly pages: Pages;
  readonly memory: Memory;
  readonly calls: CallStack;
  readonly initialStackPointer: number;
  services: ServiceState = { randomSeeds: new Map(), files: new Map() };
  /** One of each length, so that printing a number or a character allocates nothing. */
  readonly shortBuffers = Array.from({ length: 12 }, (_, length) => new Uint8Array(length));
  /** How many instructions have run. It is the machine's clock. */
  count = 0;
  /** Set once the program has ended by itself. */
  exitCode: number | undefined = undefined;

  /** Throws `Faulted` if the program or its arguments do not fit in memory. */
  constructor(
    readonly program: Program,
    public host: Host,
    programArguments: readonly string[] = [],
  ) {
    const { options } = program;
    const { arena } = this;
    this.space = new AddressSpace(program, arena);
    this.pages = new Pages(arena, (options.maxMemory * MEGABYTE) / PAGE_SIZE);
    const doubleAlignment = options.alignDoubles ? 8 : 4;
    this.memory = new Memory(
      arena,
      this.pages,
      this.space,
      options.endian === 'big',
      doubleAlignment,
    );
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
    };
  }

  restore({ count, exitCode, words, services }: Snapshot): void {
    this.count = count;
    this.exitCode = exitCode;
    this.arena.words.set(words);
    this.services = copyServices(services);
    // The heap may have shrunk.
    this.pages.closeAll();
  }

  /** The instruction at an address. */
  siteAt(address: number): Site {
    const { memory, program } = this;
    const word = memory.fetch(address);
    const far = program.farBranches.get(address);
    return {
      address,
      word,
      bigEndian: memory.bigEndian,
      delaySlots: program.options.delaySlots,
      farTarget: far?.word === word ? far.target : undefined,
    };
  }

  register(number: number): number {
    return this.arena.get(number);
  }

  setRegister(number: number, value: number): void {
    if (number !== 0) this.arena.set(number, value);
  }

  readControl(unit: ControlUnit, register: number): number {
    if (unit === 'cp0') return this.cp0.read(register);
    if (unit === 'fpu') return this.fpu.readControl(register);
    return register === Hardware.cycleCount
      ? this.count | 0
      : Number(register === Hardware.cycleResolution);
  }

  writeControl(unit: ControlUnit, register: number, value: number): void {
    if (unit === 'cp0') this.cp0.write(register, value);
    else if (unit === 'fpu') this.fpu.writeControl(register, value);
  }

  /** Does an instruction's action, and returns the address of the next instruction. */
  act(action: Action, pc: number): number {
    if (action === 'returnFromException') {
      this.calls.leaveHandler();
      this.arena.set(Slot.linkBit, 0);
      return this.cp0.leaveException();
    }
    const number = this.register(V0);
    const service = findService(number);
    if (!service) throw new Faulted({ code: 'unknown-service', service: number });
    service.run(this);
    return (pc + 4) | 0;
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
    const { arena, pc } = this;
    const exception = exceptionOf(fault);
    if (!exception) return false;
    this.cp0.recordException(exception, {
      pc,
      inDelaySlot: arena.get(Slot.pendingTransfer) !== 0,
      badAddress: 'address' in fault ? fault.address : undefined,
    });
    const handler = this.space.map.sections.ktext + HANDLER_OFFSET;
    if (!this.space.holdsInstruction(handler)) return false;
    this.calls.enterHandler(pc & ~3, handler);
    arena.set(Slot.pendingTransfer, 0);
    arena.set(Slot.pendingTarget, 0);
    arena.set(Slot.pc, handler);
    this.count++;
    return true;
  }
}
