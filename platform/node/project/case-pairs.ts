/** Reads the cases that are a NAME.out file, with perhaps a NAME.in. */
import path from 'node:path';
import { concatBytes } from '../../../core/base/collections';
import type { Diagnostic } from '../../../core/base/diagnostics/diagnostic';
import { firstMisread } from '../../../core/base/diagnostics/misreading';
import { decodeText } from '../../../core/base/encoding/decoding';
import { SourceFile, type Span, withLineFeeds } from '../../../core/base/source';
import { entriesOf } from './folders';
import { readBytes } from './sources';

interface Pair {
  name: string;
  input: string;
  expect: { output: string };
  definedAt: { file: string; line: number };
}

interface PairFiles {
  name: string;
  input: string | undefined;
  output: string;
}

/** The files that have an ending, in any letter case, by the rest of their names. */
function filesEnding(files: readonly string[], ending: string): Map<string, string> {
  const found = files.filter((file) => path.extname(file).toLowerCase() === ending);
  return new Map(found.map((file) => [path.parse(file).name, file]));
}

function filesIn(folder: string): { pairs: PairFiles[]; loneInputs: string[] } {
  const files = entriesOf(folder).map(({ name }) => path.join(folder, name));
  const [inputs, outputs] = [filesEnding(files, '.in'), filesEnding(files, '.out')];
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

/** One file says little about its encoding, so those that are not Unicode share one guess. */
function readTogether(
  files: readonly string[],
  encoding: string | undefined,
): { texts: Map<string, string>; warnings: Diagnostic[] } {
  const read = files.map((file) => {
    const bytes = readBytes(file);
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

/** `loneInputs` are no cases, since they have no NAME.out. Throws `UnreadableFile`. */
export function pairsIn(
  folders: readonly string[],
  encoding: string | undefined,
): { pairs: Pair[]; loneInputs: string[]; warnings: Diagnostic[] } {
  const found = folders.map(filesIn);
  const pairs = found.flatMap((each) => each.pairs);
  const { texts, warnings } = readTogether(
    pairs.flatMap(({ input, output }) => (input === undefined ? output : [input, output])),
    encoding,
  );
  return {
    pairs: pairs.map(({ name, input = '', output }) => ({
      name,
      input: texts.get(input) ?? '',
      expect: { output: texts.get(output) ?? '' },
      definedAt: { file: output, line: 1 },
    })),
    loneInputs: found.flatMap((each) => each.loneInputs),
    warnings,
  };
}
