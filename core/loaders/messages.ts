import { hex, MEGABYTE } from '../base/numbers';
import { type Catalogue, code, optionNames } from '../base/phrases';
import type { ImageLayout } from '../options/image-formats';

const LAYOUT = optionNames('imageLayout');
const ONE_SECTION = 'With objcopy, take only the code, by adding `-j .text`.';

export const IMAGE_ERRORS = {
  tooLarge: (bytes: number) => `The image would span more than ${bytes / MEGABYTE} MB.`,
  tooSpread: (bytes: number) => `It spans more than ${bytes / MEGABYTE} MB. ${ONE_SECTION}`,
  overlap: (address: number) => `It gives address ${hex(address)} twice. ${ONE_SECTION}`,
  notANumber: (text: string, radix: number, bits: number) =>
    `${code(text)} is not ${bits === 8 ? 'a byte' : `a ${bits}-bit word`} in base ${radix}.`,
  partialWord: (bytes: number) => `Its ${bytes} bytes are not a whole number of 32-bit words.`,
  partialRecord: (line: string) => `The record ${code(line)} does not hold whole words.`,
  badRecord: (line: string) => `The record ${code(line)} is malformed or has a wrong checksum.`,
  badWidth: (bits: number) => `Its values have ${bits} bits, and HiLo reads 8, 16 or 32.`,
  missing: (keyword: string) => `It has no ${code(keyword)}.`,
  unknownFormat: () => 'It is not an image in a format that HiLo knows. Name one with --format.',
  otherFormat: (name: string, format: string) =>
    `Cannot read ${name}: it is ${format}. Make an image of its code with \`objcopy -O ihex -j .text\`.`,
  bytesOrWords: () =>
    `Its values could be bytes or words. Set ${LAYOUT} to \`bytes\` or \`words\`.`,
  unclearAddresses: () =>
    `Its addresses could count words or bytes. Set ${LAYOUT} to \`words\` or \`byte-addressed-words\`.`,
  unclearByteOrder: (likelier: string, usual: string) =>
    `Its bytes look like ${likelier}-endian code, but the machine is ${usual}-endian. ` +
    `Set ${optionNames('endian')} to \`${likelier}\`, or to \`${usual}\` if that is right.`,
  unclearWordOrder: (reversed: ImageLayout, asWritten: ImageLayout) =>
    'Its words look like code only with their bytes reversed. ' +
    `Set ${LAYOUT} to ${code(reversed)} for that, or to ${code(asWritten)} if they are right.`,
} satisfies Catalogue;
