/** Remembers which buffer each register points into, and catches a store past its end. */
import type { Label } from '../program/symbols';
import { type InstructionFacts, Role } from './instruction-facts';
import type { WarningReporter } from './warning-reporter';

/** Labelled data, or an allocation by `sbrk`, which has no name. */
export interface MemoryObject {
  name?: string;
  address: number;
  data?: Pick<NonNullable<Label['data']>, 'size'>;
}

/** Whether a store's distance from the start of `object` is a constant, and not an index. */
function hasFixedOffset(facts: InstructionFacts, object: MemoryObject, address: number): boolean {
  const { reference, hasBaseRegister, offset } = facts;
  const base = address - offset;
  if (!reference) return base === object.address;
  // The base register of `%lo(x)($t0)` holds `%hi(x)`, so any low bits in it are an index.
  return reference.isLowHalf ? (base & 0xffff) === 0 : !hasBaseRegister;
}

export class BoundsChecks {
  /** The object that each general register points into. */
  private readonly pointees = new Array<MemoryObject | undefined>(32).fill(undefined);

  constructor(private readonly warnings: WarningReporter) {}

  follow({ role, reference, pointerFrom, generalWrites }: InstructionFacts): void {
    if (generalWrites === 0) return;
    const first = this.pointees[pointerFrom[0]];
    const second = this.pointees[pointerFrom[1]];
    // The difference of two pointers is not a pointer.
    const carried = first && second ? undefined : (first ?? second);
    this.pointees[31 - Math.clz32(generalWrites)] =
      role === Role.store ? undefined : (reference?.label ?? carried);
  }

  allocated(register: number, address: number, size: number): void {
    this.pointees[register] = { address, data: { size } };
  }

  clear(registers: readonly number[] = [...this.pointees.keys()]): void {
    for (const register of registers) this.pointees[register] = undefined;
  }

  checkStore(facts: InstructionFacts, pc: number, address: number): void {
    const object = facts.reference?.label ?? this.pointees[facts.base];
    if (!object) return;
    // A fixed offset from a single variable is how a program reaches those declared after it.
    const isNeighbour = object.data?.size === facts.size && hasFixedOffset(facts, object, address);
    if (!isNeighbour) this.check(pc, object, address, facts.size);
  }

  checkService(pc: number, pointer: number, address: number, size: number): void {
    this.check(pc, this.pointees[pointer], address, size);
  }

  private check(pc: number, object: MemoryObject | undefined, address: number, size: number): void {
    if (!object?.data || address + size <= object.address + object.data.size) return;
    this.warnings.report(
      pc,
      undefined,
      'buffer-overrun',
      object.name,
      object.data.size,
      address + size - 1 - object.address,
    );
  }
}
