import { assemble } from '../assembler/assemble';
import { hex, hexDigits } from '../base/numbers';
import { SourceFile } from '../base/source';
import { transferAt } from '../isa/control-flow';
import { disassemble } from '../isa/disassembly';
import { decode } from '../isa/encoding';
import { sectionImage } from '../loaders/word-image';
import { MEMORY_MAPS } from '../options/memory-maps';
import { resolveOptions } from '../options/profiles';
import type { Options } from '../options/schema';
import { RESET_VECTOR } from '../options/vectors';

const STATEMENT_WIDTH = 32;
const INDENT = ' '.repeat(8);

/** Whether a statement gives back its word, which some odd encodings do not. */
function roundTrips(statement: string, word: number, options: Options): boolean {
  const { program } = assemble({
    sources: [new SourceFile('', statement)],
    options: {
      ...options,
      syntax: 'any',
      start: 'first',
      stub: false,
      entry: undefined,
      allowedInstructions: undefined,
    },
    host: { locate: (name) => name, load: () => 'missing' },
  });
  return program !== undefined && sectionImage(program, 'text').words[0] === word;
}

/** Source that assembles to exactly these words of text under the same options. */
export function imageToSource(words: Int32Array, options: Options): string {
  const resolved = resolveOptions(options);
  const isBoot = resolved.start === 'reset';
  const start = isBoot ? RESET_VECTOR : MEMORY_MAPS[resolved.memory].sections.text;
  const settings = { bigEndian: resolved.endian === 'big', delaySlots: resolved.delaySlots };
  const labels = new Map<number, string>();
  const transfers = Array.from(words, (word, index) => {
    const instruction = decode(word);
    const transfer =
      instruction && transferAt(instruction, { ...settings, word, address: start + 4 * index });
    const target = transfer?.target;
    if (target !== undefined && target >= start && target <= start + 4 * words.length) {
      labels.set(target, `L${hexDigits(target)}`);
    }
    return transfer;
  });

  const verdicts = new Map<number, boolean>();
  const statementFor = (word: number, address: number, index: number): string | undefined => {
    const relative = (target: number): string => {
      const distance = (target - address) | 0;
      const isNear = Math.abs(distance) <= 0x20004;
      return isNear ? `.${distance < 0 ? '' : '+'}${distance}` : hex(target);
    };
    const text = disassemble(word, address, (target) => labels.get(target) ?? relative(target));
    if (text === undefined || transfers[index]?.target !== undefined) return text;
    const verdict = verdicts.get(word) ?? roundTrips(text, word, options);
    verdicts.set(word, verdict);
    return verdict ? text : undefined;
  };

  const lines = [INDENT + (isBoot ? `.ktext ${hex(start)}` : '.text')];
  if (resolved.fillDelaySlots) lines.push(`${INDENT}.set noreorder`);
  if (resolved.syntax === 'spim') lines.push(`${INDENT}.set noat`);
  for (let index = 0; index <= words.length; index++) {
    const address = start + 4 * index;
    const word = words[index];
    const label = labels.get(address);
    if (label) lines.push(`${label}:`);
    if (word === undefined) break;
    const exact = statementFor(word, address, index);
    const meaning = exact ? undefined : disassemble(word, address);
    const statement = exact ?? `.word ${hex(word)}`;
    lines.push(
      `${INDENT}${statement.padEnd(STATEMENT_WIDTH)} # ${hexDigits(address)}: ${hexDigits(word)}${meaning ? `, ${meaning}` : ''}`,
    );
  }
  return `${lines.join('\n')}\n`;
}

/** The options under which such source becomes the image again, and runs from its first word. */
export function imageOptions(options: Options): Options {
  const usual = resolveOptions(options).start === 'reset' ? 'reset' : 'auto';
  return { ...options, syntax: 'any', stub: false, start: options.start ?? usual };
}
