/** Rows in aligned columns. Numbers are grouped and go to the right. */
import { grouped } from '../core/base/phrases';

export type Cell = string | number;

export function textTable(rows: readonly (readonly Cell[])[], indent = ''): string {
  const texts = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? grouped(cell) : cell)),
  );
  const columns = (rows[0] ?? []).map((_, column) => ({
    width: texts.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
    isNumeric: rows.some(
      (row) => typeof row[column] === 'number' || /^[\d.]+%$/.test(String(row[column])),
    ),
  }));
  const line = (row: readonly string[]): string =>
    columns
      .map(({ width, isNumeric }, column) =>
        (row[column] ?? '')[isNumeric ? 'padStart' : 'padEnd'](width),
      )
      .join('  ');
  return texts.map((row) => `${(indent + line(row)).trimEnd()}\n`).join('');
}
