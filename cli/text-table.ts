import { padded, widthOf } from '../core/base/text-width';
import { type Cell, cellText, isNumeric } from '../core/models/tables';
import { l10n } from './language';

/** Rows in aligned columns. */
export function textTable(rows: readonly (readonly Cell[])[], indent = ''): string {
  const texts = rows.map((row) => row.map((cell) => cellText(l10n, cell)));
  const columns = (rows[0] ?? []).map((_, column) => ({
    width: texts.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? '')), 0),
    alignment: rows.some((row) => isNumeric(row[column])) ? ('right' as const) : ('left' as const),
  }));
  const line = (row: readonly string[]): string =>
    columns
      .map(({ width, alignment }, column) => padded(row[column] ?? '', width, alignment))
      .join('  ');
  return texts.map((row) => `${(indent + line(row)).trimEnd()}\n`).join('');
}
