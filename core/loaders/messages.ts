import { type Catalogue, fromTable, msg, sentences } from '../base/message';
import { MEGABYTE } from '../base/numbers';
import { optionNames } from '../base/phrases';
import type { ImageLayout } from '../options/image-formats';

const LAYOUT = optionNames('imageLayout');
const ONE_SECTION = msg('With objcopy, take only the code, by adding `-j .text`.');

export const IMAGE_ERRORS = {
  tooLarge: (bytes: number) =>
    msg('The image would span more than {size} MB.', { size: bytes / MEGABYTE }),
  tooSpread: (bytes: number) =>
    sentences(msg('It spans more than {size} MB.', { size: bytes / MEGABYTE }), ONE_SECTION),
  overlap: (address: number) =>
    sentences(msg('It gives address {address:hex} twice.', { address }), ONE_SECTION),
  notANumber: (text: string, radix: number, bits: number) =>
    bits === 8
      ? msg('{text:code} is not a byte in base {radix}.', { text, radix })
      : msg('{text:code} is not a {bits}-bit word in base {radix}.', { text, bits, radix }),
  partialWord: (bytes: number) =>
    msg('Its {bytes} bytes are not a whole number of 32-bit words.', { bytes }),
  partialRecord: (line: string) =>
    msg('The record {line:code} does not hold whole words.', { line }),
  badRecord: (line: string) =>
    msg('The record {line:code} is malformed or has a wrong checksum.', { line }),
  badWidth: (bits: number) =>
    msg('Its values have {bits} bits, and HiLo reads 8, 16 or 32.', { bits }),
  missing: (keyword: string) => msg('It has no {keyword:code}.', { keyword }),
  unknownFormat: (name: string) =>
    msg(
      'Cannot read {name}. It is not an image in a format that HiLo knows. Name one with --format.',
      { name },
    ),
  otherFormat: (name: string, format: string) =>
    msg(
      'Cannot read {name}: it is {format}. Make an image of its code with `objcopy -O ihex -j .text`.',
      { name, format: fromTable(format) },
    ),

  bytesOrWords: () =>
    msg('Its values could be bytes or words. Set {option} to `bytes` or `words`.', {
      option: LAYOUT,
    }),
  unclearAddresses: () =>
    msg(
      'Its addresses could count words or bytes. Set {option} to `words` or `byte-addressed-words`.',
      { option: LAYOUT },
    ),
  unclearByteOrder: (likelier: string, usual: string) =>
    msg(
      'Its bytes look like {likelier}-endian code, but the machine is {usual}-endian. Set {option} to `{likelier}`, or to `{usual}` if that is right.',
      { likelier, usual, option: optionNames('endian') },
    ),
  unclearWordOrder: (reversed: ImageLayout, asWritten: ImageLayout) =>
    msg(
      'Its words look like code only with their bytes reversed. Set {option} to {reversed:code} for that, or to {asWritten:code} if they are right.',
      { option: LAYOUT, reversed, asWritten },
    ),
} satisfies Catalogue;
