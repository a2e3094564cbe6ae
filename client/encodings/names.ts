/** Between VS Code's names for encodings and the standard ones. Most differ only in punctuation. */
import { isKnownEncoding } from '../../core/base/encoding/encodings';

const SPECIAL: [standard: string, editor: string][] = [
  ['big5', 'cp950'],
  ['ibm866', 'cp866'],
  ['macintosh', 'macroman'],
  ['shift_jis', 'shiftjis'],
];

export function editorNameOf(encoding: string): string {
  return SPECIAL.find(([standard]) => standard === encoding)?.[1] ?? encoding.replaceAll('-', '');
}

/** Undefined for Unicode, which needs no naming, and for an encoding that HiLo cannot read. */
export function standardNameOf(encoding: string): string | undefined {
  const name =
    SPECIAL.find(([, editor]) => editor === encoding)?.[0] ??
    encoding.replace(/^(windows|euc|koi8|iso8859)/, '$1-');
  return !name.startsWith('utf') && isKnownEncoding(name) ? name : undefined;
}
