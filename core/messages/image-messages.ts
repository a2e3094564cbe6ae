import { MEGABYTE } from '../numbers';
import { type Catalogue, code } from './phrases';

export const IMAGE_ERRORS = {
  tooLarge: (bytes: number) => `The image would span more than ${bytes / MEGABYTE} MB.`,
  notAWord: (text: string, radix: number) => `${code(text)} is not a 32-bit word in base ${radix}.`,
  partialWord: (bytes: number) => `Its ${bytes} bytes are not a whole number of 32-bit words.`,
  badRecord: (line: string) => `The record ${code(line)} is malformed or has a wrong checksum.`,
  missing: (keyword: string) => `It has no ${code(keyword)}.`,
  unknownFormat: () => 'It is not an image in a format that HiLo knows. Name one with --format.',
} satisfies Catalogue;
