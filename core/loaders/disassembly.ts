/** The text that stands for an image: for `hilo disasm`, and for a debugger to show. */
import { hex, hexDigits } from '../base/numbers';
import { transferAt } from '../isa/control-flow';
import { disassemble } from '../isa/disassembly';
import { decode } from '../isa/encoding';
import { MEMORY_MAPS } from '../options/memory-maps';
import type { ResolvedOptions } from '../options/profiles';
import { RESET_VECTOR } from '../options/vectors';
import type { Label } from '../program/symbols';

const STATEMENT_WIDTH = 32;
const INDENT = ' '.repeat(8);

export interface LoadedImage {
  words: Int32Array;
  options: ResolvedOptions;
  section: 'text' | 'ktext';
  address: number;
  /** A name for each address that a branch or jump goes to, in order of address. */
  labels: readonly Label[];
}

function targetOf(
  { options }: Pick<LoadedImage, 'options'>,
  word: number,
  address: number,
): number | undefined {
  const instruction = decode(word);
  const site = {
    word,
    address,
    bigEndian: options.endian === 'big',
    delaySlots: options.delaySlots,
  };
  return instruction && transferAt(instruction, site)?.target;
}

/** An image is the text section, or the boot memory on a machine that starts from its reset vector. */
export function placeImage(words: Int32Array, options: ResolvedOptions): LoadedImage {
  const section = options.start === 'reset' ? 'ktext' : 'text';
  const start = section === 'ktext' ? RESET_VECTOR : MEMORY_MAPS[options.memory].sections.text;
  const targets = new Set<number>();
  for (const [index, word] of words.entries()) {
    const target = targetOf({ options }, word, start + 4 * index);
    if (target !== undefined && target >= start && target <= start + 4 * words.length)
      targets.add(target);
  }
  const labels = [...targets]
    .sort((a, b) => a - b)
    .map((address): Label => ({
      name: `L${hexDigits(address)}`,
      address,
      section,
      isGlobal: false,
      isUsedAsValue: false,
    }));
  return { words, options, section, address: start, labels };
}

export interface DisassembledLine {
  text: string;
  /** For the line of a word: its address, and where on the line its statement is. */
  word?: { address: number; isInstruction: boolean; column: number; length: number };
}

function relativeTarget(target: number, address: number): string {
  const distance = (target - address) | 0;
  return Math.abs(distance) <= 0x20004 ? `.${distance < 0 ? '' : '+'}${distance}` : hex(target);
}

/** A word is written as `.word` if it is no instruction, or if `isExact` says that its text would not give it back. */
export function disassembleImage(
  image: LoadedImage,
  isExact: (text: string, word: number) => boolean = () => true,
): DisassembledLine[] {
  const { words, options, section, address: start } = image;
  const names = new Map(image.labels.map(({ address, name }) => [address, name]));
  const directives = [
    section === 'ktext' ? `.ktext ${hex(start)}` : '.text',
    ...(options.fillDelaySlots ? ['.set noreorder'] : []),
    ...(options.syntax === 'spim' ? ['.set noat'] : []),
  ];
  const labelAt = (address: number): DisassembledLine[] => {
    const name = names.get(address);
    return name === undefined ? [] : [{ text: `${name}:` }];
  };
  const lineOfWord = (word: number, address: number): DisassembledLine => {
    const text = disassemble(
      word,
      address,
      (target) => names.get(target) ?? relativeTarget(target, address),
    );
    const isInstruction =
      text !== undefined && (targetOf(image, word, address) !== undefined || isExact(text, word));
    const statement = isInstruction ? text : `.word ${hex(word)}`;
    const meaning = isInstruction || text === undefined ? '' : `, ${text}`;
    return {
      text: `${INDENT}${statement.padEnd(STATEMENT_WIDTH)} # ${hexDigits(address)}: ${hexDigits(word)}${meaning}`,
      word: { address, isInstruction, column: INDENT.length, length: statement.length },
    };
  };
  return [
    ...directives.map((text) => ({ text: INDENT + text })),
    ...Array.from(words).flatMap((word, index) => [
      ...labelAt(start + 4 * index),
      lineOfWord(word, start + 4 * index),
    ]),
    ...labelAt(start + 4 * words.length),
  ];
}

export function textOfLines(lines: readonly DisassembledLine[]): string {
  return lines.map(({ text }) => `${text}\n`).join('');
}
