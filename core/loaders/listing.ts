import { hexDigits } from '../base/numbers';
import { lineOf, type Span } from '../base/source';
import { holdsCode } from '../options/memory-maps';
import type { Program } from '../program/program';
import { codeSegments, type Segment, segmentAt, wordAt } from '../program/segments';
import { callerOf, type PlacedStatement } from '../program/statement';

export const CONTENTS_WIDTH = 42;
export const LINE_NUMBER_WIDTH = 5;
const BYTES_SHOWN = 12;

function dataRow({ address, size }: PlacedStatement, segments: readonly Segment[]): string {
  const bytes = Array.from({ length: Math.min(size, BYTES_SHOWN) }, (_, index) => {
    const segment = segmentAt(segments, address + index);
    return hexDigits(segment?.bytes[address + index - segment.address] ?? 0, 2);
  });
  return bytes.join(' ') + (size > BYTES_SHOWN ? ' …' : '');
}

export interface ListingRow {
  text: string;
  span?: Span;
}

/** Each statement's address, words and source, and then the labels. */
export function listingRows(program: Program): ListingRow[] {
  const bigEndian = program.options.endian === 'big';
  const code = codeSegments(program.segments);
  const data = program.segments.filter(({ section }) => !holdsCode(section));
  const lines: ListingRow[] = [];
  let heading = '';
  for (const statement of program.sourceMap.statements.toSorted(
    (a, b) => Number(holdsCode(b.section)) - Number(holdsCode(a.section)),
  )) {
    const { kind, section, address, size, span } = statement;
    const wanted = `.${section} (${span.source.name})`;
    if (wanted !== heading) lines.push(...(heading ? [{ text: '' }] : []), { text: wanted });
    heading = wanted;
    const rows =
      kind === 'data'
        ? [dataRow(statement, holdsCode(section) ? code : data)]
        : Array.from({ length: size / 4 }, (_, index) => {
            const at = address + 4 * index;
            const word = wordAt(code, at, bigEndian);
            return `${hexDigits(word)}  ${program.symbols.instructionText(word, at)}`;
          });
    const line = lineOf(span);
    const source = `${String(line + 1).padStart(LINE_NUMBER_WIDTH)}  ${span.source.lineText(line).trim()}`;
    for (const [index, row] of rows.entries()) {
      const contents = index === 0 ? row.padEnd(CONTENTS_WIDTH) + source : row;
      lines.push({
        text: `${hexDigits(address + 4 * index)}  ${contents}`,
        span: callerOf(statement),
      });
    }
  }
  const symbols = program.symbols.labels.map(
    ({ name, address, section }) => `${hexDigits(address)}  ${`.${section}`.padEnd(8)}${name}`,
  );
  return [...lines, ...['', 'Symbols', ...symbols].map((text) => ({ text }))];
}

export function listing(program: Program): string[] {
  return listingRows(program).map(({ text }) => text);
}
