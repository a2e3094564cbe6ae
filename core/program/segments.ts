/** Reading a program's bytes back, before it is loaded into a machine. */
import { lastIndexAtMost } from '../base/collections';
import { holdsCode, type SectionName } from '../options/memory-maps';

export interface Segment {
  section: SectionName;
  address: number;
  size: number;
  /** The segment's first bytes. The rest of its size is zeros. */
  bytes: Uint8Array;
}

export function codeSegments(segments: readonly Segment[]): Segment[] {
  return segments.filter(({ section }) => holdsCode(section));
}

/** The segments must be in order of address. */
export function segmentAt(segments: readonly Segment[], address: number): Segment | undefined {
  const segment = segments[lastIndexAtMost(segments, address, (each) => each.address)];
  return segment && address < segment.address + segment.size ? segment : undefined;
}

/** Memory outside every segment reads as zero. */
export function wordAt(segments: readonly Segment[], address: number, bigEndian: boolean): number {
  let word = 0;
  for (let index = 0; index < 4; index++) {
    const segment = segmentAt(segments, address + index);
    const byte = segment?.bytes[address + index - segment.address] ?? 0;
    word |= byte << (8 * (bigEndian ? 3 - index : index));
  }
  return word;
}
