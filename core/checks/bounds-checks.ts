/** Remembers which buffer each register points into, and catches a store past its end. */
import type { Label } from '../program/program';
import type { Findings } from './findings';
import { type Plan, Role } from './plans';

/** Labelled data, or a block from `sbrk`, which has no name. */
export interface Block {
  name?: string;
  address: number;
  data?: Pick<NonNullable<Label['data']>, 'size'>;
}

/** Whether a store's distance from the start of `block` is in its code, and not in an index. */
function hasFixedOffset(plan: Plan, block: Block, address: number): boolean {
  const { reference, hasBaseRegister, offset } = plan;
  const base = address - offset;
  if (!reference) return base === block.address;
  // The base register of `%lo(x)($t0)` holds `%hi(x)`, so any low bits in it are an index.
  return reference.isLowHalf ? (base & 0xffff) === 0 : !hasBaseRegister;
}

export class BoundsChecks {
  private readonly blocks = new Array<Block | undefined>(32).fill(undefined);

  constructor(private readonly findings: Findings) {}

  follow({ role, reference, pointerFrom, generalWrites }: Plan): void {
    if (generalWrites === 0) return;
    const first = this.blocks[pointerFrom[0]];
    const second = this.blocks[pointerFrom[1]];
    // The difference of two pointers is not a pointer.
    const carried = first && second ? undefined : (first ?? second);
    this.blocks[31 - Math.clz32(generalWrites)] =
      role === Role.store ? undefined : (reference?.label ?? carried);
  }

  allocated(register: number, address: number, size: number): void {
    this.blocks[register] = { address, data: { size } };
  }

  clear(registers: readonly number[] = [...this.blocks.keys()]): void {
    for (const register of registers) this.blocks[register] = undefined;
  }

  checkStore(plan: Plan, pc: number, address: number): void {
    const block = plan.reference?.label ?? this.blocks[plan.base];
    if (!block) return;
    // A fixed offset from a single variable is how a program reaches those declared after it.
    const isNeighbour = block.data?.size === plan.size && hasFixedOffset(plan, block, address);
    if (!isNeighbour) this.check(pc, block, address, plan.size);
  }

  checkService(pc: number, pointer: number, address: number, size: number): void {
    this.check(pc, this.blocks[pointer], address, size);
  }

  private check(pc: number, block: Block | undefined, address: number, size: number): void {
    if (!block?.data || address + size <= block.address + block.data.size) return;
    this.findings.report(
      pc,
      undefined,
      'buffer-overrun',
      block.name,
      block.data.size,
      address + size - 1 - block.address,
    );
  }
}
