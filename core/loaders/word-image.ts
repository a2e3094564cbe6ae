import { alignUp, MEGABYTE } from '../base/numbers';
import { UserError } from '../base/user-error';
import { MEMORY_MAPS, type SectionName } from '../options/memory-maps';
import { KSEG2, RESET_VECTOR } from '../options/vectors';
import type { Program } from '../program/program';
import { type Segment, wordAt } from '../program/segments';
import { IMAGE_ERRORS } from './messages';

/** Consecutive words of memory, as a ROM or a dump holds them. */
export interface WordImage {
  address: number;
  words: Int32Array;
  bigEndian: boolean;
}

export class ImageError extends UserError {}

export const LARGEST_IMAGE = 64 * MEGABYTE;

/** It starts where the section usually does, unless the source has put the section elsewhere. */
export function sectionImage(
  { options, segments }: Program,
  part: SectionName | 'boot',
): WordImage {
  const usual = part === 'boot' ? RESET_VECTOR : MEMORY_MAPS[options.memory].sections[part];
  const partOf = ({ section, address }: Segment): string =>
    options.start === 'reset' && address >= RESET_VECTOR && address < KSEG2 ? 'boot' : section;
  const bigEndian = options.endian === 'big';
  // The `.extern` area lies below `.data` and is no part of its dump.
  const own = segments.filter(
    (segment) => partOf(segment) === part && (segment.address >= usual || segment.bytes.length > 0),
  );
  const lowest = own[0]?.address ?? usual;
  const address = lowest >= usual && lowest < usual + MEGABYTE ? usual : lowest - (lowest % 4);
  const end = own.reduce((furthest, each) => Math.max(furthest, each.address + each.size), address);
  if (end - address > LARGEST_IMAGE) throw new ImageError(IMAGE_ERRORS.tooLarge(LARGEST_IMAGE));
  const words = new Int32Array(alignUp(end - address, 4) / 4);
  return {
    address,
    bigEndian,
    words: words.map((_, index) => wordAt(own, address + 4 * index, bigEndian)),
  };
}
