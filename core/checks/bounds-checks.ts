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

export class BoundsChecks {
  private readonly blocks = new Array<Block | undefined>(32).fill(undefined);

  constructor(private readonly findings: Findings) {}

  follow({ role, label, pointerFrom, generalWrites }: Plan): void {
    if (generalWrites === 0) return;
    const first = this.blocks[pointerFrom[0]];
    const second = this.blocks[pointerFrom[1]];
    // The difference of two pointers is none.
    const carried = first && second ? undefined : (first ?? second);
    this.blocks[31 - Math.clz32(generalWrites)] =
      role === Role.compute ? (label ?? carried) : carried;
  }

  allocated(register: number, address: number, size: number): void {
    this.blocks[register] = { address, data: { size } };
  }

  clear(registers: readonly number[] = [...this.blocks.keys()]): void {
    for (const register of registers) this.blocks[register] = undefined;
  }

  checkInstruction(
    { base, offset, size, label, isIndexed }: Plan,
    pc: number,
    address: number,
  ): void {
    const block = label ?? this.blocks[base];
    if (!block) return;
    // A fixed offset from a single variable is how a program reaches those declared after it.
    const isFixed = label ? !isIndexed : address - offset === block.address;
    const isNeighbour = isFixed && block.data?.size === size;
    if (!isNeighbour) this.check(pc, block, address, size);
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
