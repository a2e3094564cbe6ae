/** Follows values that were never set, or that a call overwrote, until they are used. */
import { SET_AT_START } from '../analysis/convention';
import { CHECK_NOTES, type UnsetSource } from '../base/diagnostics/check-messages';
import { LINT_NOTES } from '../base/diagnostics/lint-messages';
import { membersOf, type RegisterSet } from '../isa/register-set';
import { FLOAT_IDS, RegisterId, registerName } from '../isa/register-use';
import type { Machine } from '../machine/machine';
import type { Findings } from './findings';
import { type Plan, Role } from './plans';
import { Mark, ShadowMemory } from './shadow-memory';

type Origin =
  | { kind: 'unset'; source: UnsetSource; loadedAt?: number }
  | { kind: 'overwritten'; register: number; callee: string; calledAt: number };

/** One for a load, and one for each register that a call can overwrite. */
const ORIGINS_PER_ADDRESS = 32;
const MOST_ORIGINS = 0xffff;

export class ValueChecks {
  readonly memory: ShadowMemory;
  private readonly marks = new Uint16Array(RegisterId.fcsr + 1);
  /** By mark. The first few marks are the shadow memory's own. */
  private readonly origins: (Origin | undefined)[] = Object.values(Mark).map(() => undefined);
  /** By the address of the instruction that gave rise to them, and for a call also by register. */
  private readonly known = new Map<number, number>();

  constructor(
    machine: Machine,
    private readonly findings: Findings,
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
      this.marks[id] =
        this.origins.push({ kind: 'unset', source: { register: registerName(id) } }) - 1;
    }
  }

  // These two run for every instruction, so they do without iterators.
  use(ids: readonly number[], pc: number): void {
    for (let index = ids.length - 1; index >= 0; index--) {
      const id = ids[index] ?? 0;
      if (this.marks[id] !== Mark.sound) this.complain(id, pc);
    }
  }

  private set(ids: readonly number[], mark: number = Mark.sound): void {
    for (let index = ids.length - 1; index >= 0; index--) this.marks[ids[index] ?? 0] = mark;
  }

  /** Carries marks as the instruction has carried values. */
  follow({ role, writes, source, size }: Plan, pc: number, address: number): void {
    if (role === Role.store) this.memory.write(address, size, this.marks[source] ?? Mark.sound);
    if (role === Role.load) this.set(writes, this.loaded(pc, address, size));
    else this.set(writes, role === Role.copy ? this.marks[source] : Mark.sound);
  }

  overwritten(registers: RegisterSet, callee: string, calledAt: number): void {
    for (const register of membersOf(registers)) {
      this.marks[register] = this.markFor(ORIGINS_PER_ADDRESS * calledAt + register, {
        kind: 'overwritten',
        register,
        callee,
        calledAt,
      });
    }
  }

  forgive(): void {
    this.marks.fill(Mark.sound);
    this.memory.forgive();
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
    const mark = this.known.get(key) ?? this.origins.length;
    if (mark > MOST_ORIGINS) return Mark.sound;
    this.known.set(key, mark);
    this.origins[mark] = origin;
    return mark;
  }

  private complain(id: number, pc: number): void {
    const origin = this.origins[this.marks[id] ?? Mark.sound];
    // What follows from one mistake would only repeat it.
    this.marks[id] = Mark.sound;
    if (origin?.kind === 'overwritten') {
      const note = { address: origin.calledAt, message: LINT_NOTES.overwrittenHere() };
      this.findings.report(
        pc,
        note,
        'overwritten-by-call',
        registerName(origin.register),
        origin.callee,
      );
    } else if (origin && !this.findings.has(pc, 'unset-value')) {
      const note =
        origin.loadedAt === undefined
          ? undefined
          : { address: origin.loadedAt, message: CHECK_NOTES.loadedHere() };
      this.findings.report(pc, note, 'unset-value', registerName(id), origin.source);
    }
  }
}
