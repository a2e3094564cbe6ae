import { decodeText } from '../base/encoding/decoding';
import type { FileProblem, SourceHost } from '../base/host';
import { MEGABYTE } from '../base/numbers';
import { SourceFile } from '../base/source';

export function loadSource(
  host: SourceHost,
  path: string,
  options: { encoding?: string; maxSourceSize: number },
): SourceFile | FileProblem {
  const maxBytes = options.maxSourceSize * MEGABYTE;
  const contents = host.load(path, maxBytes);
  if (typeof contents === 'string') return contents;
  if ('text' in contents) {
    return contents.text.length > maxBytes ? 'too-large' : new SourceFile(path, contents.text);
  }
  const { text, guess } = decodeText(contents, options.encoding);
  return new SourceFile(path, text, { guess });
}
