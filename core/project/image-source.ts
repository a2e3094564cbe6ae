import { assemble } from '../assembler/assemble';
import { SourceFile } from '../base/source';
import { disassembleImage, placeImage, textOfLines } from '../loaders/disassembly';
import { sectionImage } from '../loaders/word-image';
import { resolveOptions } from '../options/profiles';
import type { Options } from '../options/schema';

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
  const verdicts = new Map<number, boolean>();
  const isExact = (text: string, word: number): boolean => {
    const verdict = verdicts.get(word) ?? roundTrips(text, word, options);
    verdicts.set(word, verdict);
    return verdict;
  };
  return textOfLines(disassembleImage(placeImage(words, resolveOptions(options)), isExact));
}
