/** Follows values that were never set, or that a call overwrote, until they are used. */
import { SET_AT_START } from '../analysis/convention';
import { CHECK_NOTES, type UnsetSource } from '../base/diagnostics/check-messages';
import { LINT_NOTES } from '../base/diagnostics/lint-messages';
import { membersOf, type RegisterSet } from '../isa/register-set';
import { FLOAT_IDS, RegisterId, registerName } from '../isa/register-use';
import type { Machine } from '../machine/machine';
import { type InstructionFacts, Role } from './instruction-facts';
import { Mark, ShadowMemory } from './shadow-memory';
import type { WarningReporter } from './warning-reporter';

type Origin =
  | { kind: 'unset'; source: UnsetSource; loadedAt?: number }
  | { kind: 'overwritten'; register: number; callee: string; calledAt: number };

/**
 * An instruction is the origin of one value if it loads, and of one for each register if it calls.
 */
const ORIGINS_PER_ADDRESS = 32;
const MOST_ORIGINS = 0xffff;

export class ValueChecks {
  readonly memory: ShadowMemory;
  private readonly marks = new Uint16Array(RegisterId.fcsr + 1);
  /** The general registers whose marks are not `defined`. Most instructions involve none of them. */
  private marked: RegisterSet = 0;
  /** Where each mark came from. The first few marks are the shadow memory's, and have no origin. */
  private readonly origins: (Origin | undefined)[] = Object.values(Mark).map(() => undefined);
  /**
   * Each mark, by the address of the instruction that gave rise to it, and for a call by register.
   */
  private readonly marksByKey = new Map<number, number>();

  constructor(
    machine: Machine,
    private readonly warnings: WarningReporter,
  ) {
    this.memory = new ShadowMemory(machine);
    // A home-made CPU starts with every register zero, and programs for it count on that.
    if (machine.space.map.separateCode) return;
    for (const id of [
      ...membersOf(~SET_AT_START & ~1),
      ...FLOAT_IDS,
      RegisterId.hi,
      RegisterId.lo,
    ]) {
      const origin: Origin = { kind: 'unset', source: { register: registerName(id) } };
      this.setMark(id, this.origins.push(origin) - 1);
    }
  }

  // `use` and `set` run for every instruction, so they do without iterators.
  use({ uses: ids, generalReads, isGeneralOnly }: InstructionFacts, pc: number): void {
    if (isGeneralOnly && (generalReads & this.marked) === 0) return;
    for (let index = ids.length - 1; index >= 0; index--) {
      const id = ids[index] ?? 0;
      if (this.marks[id] !== Mark.defined) this.reportUse(id, pc);
    }
  }

  private set(facts: InstructionFacts, mark: number = Mark.defined): void {
    const { writes: ids, generalWrites, isGeneralOnly } = facts;
    if (mark === Mark.defined && isGeneralOnly && (generalWrites & this.marked) === 0) return;
    for (let index = ids.length - 1; index >= 0; index--) this.setMark(ids[index] ?? 0, mark);
  }

  private setMark(id: number, mark: number): void {
    this.marks[id] = mark;
    const bit = id < RegisterId.fpr ? 1 << id : 0;
    this.marked = mark === Mark.defined ? this.marked & ~bit : this.marked | bit;
  }

  /** Moves marks in the way that the instruction has moved values. */
  follow(facts: InstructionFacts, pc: number, address: number): void {
    const { role, source, size } = facts;
    if (role === Role.store) this.memory.write(address, size, this.marks[source] ?? Mark.defined);
    if (role === Role.load) this.set(facts, this.loaded(pc, address, size));
    else this.set(facts, role === Role.copy ? this.marks[source] : Mark.defined);
  }

  overwritten(registers: RegisterSet, callee: string, calledAt: number): void {
    for (const register of membersOf(registers)) {
      const mark = this.markFor(ORIGINS_PER_ADDRESS * calledAt + register, {
        kind: 'overwritten',
        register,
        callee,
        calledAt,
      });
      this.setMark(register, mark);
    }
  }

  markAllDefined(): void {
    this.marks.fill(Mark.defined);
    this.marked = 0;
    this.memory.markAllDefined();
  }

  private loaded(pc: number, address: number, size: number): number {
    const mark = this.memory.read(address, size);
    if (mark !== Mark.freshStack && mark !== Mark.freshHeap) return mark;
    return this.markFor(ORIGINS_PER_ADDRESS * pc, {
      kind: 'unset',
      source: { area: mark === Mark.freshStack ? 'stack' : 'heap', address },
      loadedAt: pc,
    });
  }

  private markFor(key: number, origin: Origin): number {
    const mark = this.marksByKey.get(key) ?? this.origins.length;
    if (mark > MOST_ORIGINS) return Mark.defined;
    this.marksByKey.set(key, mark);
    this.origins[mark] = origin;
    return mark;
  }

  private reportUse(id: number, pc: number): void {
    const origin = this.origins[this.marks[id] ?? Mark.defined];
    // Later uses of the value would only repeat the warning.
    this.setMark(id, Mark.defined);
    if (origin?.kind === 'overwritten') {
      const note = { address: origin.calledAt, message: LINT_NOTES.overwrittenHere() };
      this.warnings.report(
        pc,
        note,
        'overwritten-by-call',
        registerName(origin.register),
        origin.callee,
      );
    } else if (origin && !this.warnings.has(pc, 'unset-value')) {
      const note =
        origin.loadedAt === undefined
          ? undefined
          : { address: origin.loadedAt, message: CHECK_NOTES.loadedHere() };
      this.warnings.report(pc, note, 'unset-value', registerName(id), origin.source);
    }
  }
}
