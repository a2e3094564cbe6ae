/** Finds and reads the cases that are a NAME.out file, with perhaps a NAME.in. */
import { concatBytes } from '../base/collections';
import type { Diagnostic } from '../base/diagnostics/diagnostic';
import { firstMisread } from '../base/diagnostics/misreading';
import { decodeText } from '../base/encoding/decoding';
import type { FileSystem } from '../base/file-system';
import { SourceFile, type Span, withLineFeeds } from '../base/source';
import { entriesOf } from './folders';
import { extensionOf, stemOf } from './paths';
import { readAll } from './sources';

export interface PairFiles {
  name: string;
  input: string | undefined;
  output: string;
}

export interface PairTexts {
  /** By path. */
  texts: ReadonlyMap<string, string>;
  warnings: Diagnostic[];
}

/** `loneInputs` are no cases, since they have no NAME.out. */
export function pairsIn(
  disk: FileSystem,
  folder: string,
): { pairs: PairFiles[]; loneInputs: string[] } {
  const entries = entriesOf(disk, folder);
  // The paths of the files that have an ending, in any letter case, by the rest of their names.
  const filesEnding = (ending: string): Map<string, string> => {
    const found = entries.filter(({ name }) => extensionOf(name).toLowerCase() === ending);
    return new Map(found.map(({ name }) => [stemOf(name), disk.path.join(folder, name)]));
  };
  const [inputs, outputs] = [filesEnding('.in'), filesEnding('.out')];
  // `a.out` is more often a compiler's than a test's.
  if (!inputs.has('a')) outputs.delete('a');
  const unpaired = [...inputs].filter(([name]) => !outputs.has(name));
  const inOtherCase = new Map(unpaired.map(([name, file]) => [name.toLowerCase(), file]));
  const pairs = Array.from(outputs, ([name, output]) => ({
    name,
    input: inputs.get(name) ?? inOtherCase.get(name.toLowerCase()),
    output,
  }));
  const used = new Set(pairs.map(({ input }) => input));
  return { pairs, loneInputs: [...inputs.values()].filter((file) => !used.has(file)) };
}

function linesOf(source: SourceFile): Span[] {
  return Array.from(source.text.matchAll(/.+/g), ({ index, 0: line }) => ({
    source,
    start: index,
    end: index + line.length,
  }));
}

/**
 * One file says little about its encoding, so those that are not Unicode share one guess.
 * Throws `UnreadableFile`.
 */
export function readPairs(
  disk: FileSystem,
  pairs: readonly PairFiles[],
  encoding: string | undefined,
): PairTexts {
  const files = pairs.flatMap(({ input, output }) =>
    input === undefined ? output : [input, output],
  );
  const read = Array.from(readAll(disk, files), ([file, bytes]) => {
    const { text, guess } = decodeText(bytes, encoding ?? 'utf-8');
    return { file, bytes, text, isUnicode: guess === undefined };
  });
  const others = read.filter(({ isUnicode }) => !isUnicode);
  const together = concatBytes(others.flatMap(({ bytes }) => [bytes, Uint8Array.of(0x0a)]));
  const { guess } = decodeText(together, encoding);
  for (const each of others) each.text = decodeText(each.bytes, guess?.encoding).text;
  const lines = others.flatMap(({ file, text }) => linesOf(new SourceFile(file, text)));
  const warning = guess && firstMisread(lines, guess);
  return {
    texts: new Map(read.map(({ file, text }) => [file, withLineFeeds(text)])),
    warnings: warning ? [warning] : [],
  };
}
