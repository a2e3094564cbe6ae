/** Answers the memory view: which table shows what, and which of its rows are in sight. */
import { msg, type Text } from '../../../base/message';
import { NUMBER_SIZES } from '../../../base/numbers';
import type { Inspected } from '../../../inspection/variable';
import { SP } from '../../../isa/registers';
import type { BreakpointTable } from '../../breakpoints/breakpoint-table';
import type { CallStackView } from '../../stack/call-stack-view';
import { evaluateWatch } from '../../values/watch';
import { WatchError } from '../../values/watch-error';
import type { MemoryChanges } from '../changes';
import { dataTable, datumAt, labelledData } from './data-table';
import { rawTable, rawTypeOf } from './raw-table';
import { type MemorySegment, segmentsOf } from './segments';
import { StackTable } from './stack-table';
import type { Table } from './table';
import type { TableAnswer, TableKind, TableQuery, TableSettings } from './table-protocol';
import { ValueCells } from './value-cells';

/** The rows kept around one that is brought into sight. A heading may cover the first. */
const CONTEXT_ROWS = 2;

type Chosen = TableSettings & { kind: TableKind };

/** Moves the rows in sight: just enough if the row is near, and otherwise to put it at `place`. */
function topShowing(row: number, top: number, height: number, place: number): number {
  const context = Math.min(CONTEXT_ROWS, (height - 1) >> 1);
  const nearest = Math.min(Math.max(top, row + context - height + 1), row - context);
  return Math.abs(nearest - top) > height / 2 ? row - place : nearest;
}

export class MemoryTables {
  constructor(
    private readonly inspected: Inspected,
    private readonly stack: CallStackView,
    private readonly breakpoints: BreakpointTable,
    private readonly changes: MemoryChanges,
  ) {}

  answer(query: TableQuery): TableAnswer {
    const { machine } = this.inspected;
    const { width, height, anchor, goTo } = query;
    const { address, problem } = goTo === undefined ? {} : this.addressOf(goTo);
    const wanted = address === undefined ? query.settings : this.showing(address, query.settings);
    const segments = segmentsOf(machine, wanted.elsewhere);
    const { settings, table } = this.tableFor(wanted, segments, width);

    const anchored = anchor && table.rowOf(anchor.address);
    let top = query.top + (anchor && anchored !== undefined ? anchored - anchor.row : 0);
    const hasStack =
      settings.kind === 'stack' || (settings.kind === 'raw' && settings.segment === 'stack');
    const stackPointerRow = hasStack ? table.rowOf(machine.register(SP) >>> 0) : undefined;
    const foundRow = address === undefined ? undefined : table.rowOf(address);
    const shown = foundRow ?? (query.showsStackPointer ? stackPointerRow : undefined);
    // The frames are above `$sp`, and in any other table what matters comes after an address.
    const context = Math.min(CONTEXT_ROWS, height >> 2);
    const place = settings.kind === 'stack' ? height - 1 - context : context;
    if (shown !== undefined) top = topShowing(shown, top, height, place);
    top = Math.max(Math.min(top, table.rowCount - height), 0);

    const firstRow = Math.max(top - height, 0);
    const length = Math.min(top + 2 * height + 1, table.rowCount) - firstRow;
    return {
      settings,
      segments: segments.map(({ id, name }) => ({ id, name })),
      columns: table.columns,
      rowCount: table.rowCount,
      top,
      firstRow,
      heading: table.row(table.groupStart(firstRow)),
      rows: Array.from({ length }).flatMap((_, index) => table.row(firstRow + index) ?? []),
      stackPointerRow,
      found:
        foundRow === undefined
          ? undefined
          : table
              .row(foundRow)
              ?.cells.findLast((cell) => (cell.address ?? Infinity) <= (address ?? 0))?.id,
      problem,
    };
  }

  private addressOf(expression: string): { address?: number; problem?: Text } {
    try {
      const { address } = evaluateWatch(this.inspected, expression);
      if (address !== undefined) return { address: address >>> 0 };
      return { problem: msg('{name:code} is not an address.', { name: expression }) };
    } catch (error) {
      if (error instanceof WatchError) return { problem: error.explanation };
      throw error;
    }
  }

  /** The raw table has every address, so one who has chosen it stays there. */
  private showing(address: number, settings: TableSettings): TableSettings {
    if (settings.kind !== 'raw') {
      const datum = datumAt(labelledData(this.inspected, settings), address);
      const stack = this.stackTable({ ...settings, kind: 'stack' }, 0);
      const isInStack = (!datum || settings.kind === 'stack') && stack.rowOf(address) !== undefined;
      if (isInStack) return { ...settings, kind: 'stack' };
      if (datum) {
        const { name, stored, shownLength } = datum;
        const index = (address - stored.address) / NUMBER_SIZES[stored.type];
        const isHidden = index >= shownLength && shownLength < stored.length;
        return {
          ...settings,
          kind: 'data',
          expanded: [...settings.expanded, ...(isHidden ? [name] : [])],
        };
      }
    }
    const holding = segmentsOf(this.inspected.machine, settings.elsewhere).filter(
      ({ start, end }) => address >= start && address < end,
    );
    const segment = holding.find(({ id }) => id === settings.segment) ?? holding[0];
    return segment
      ? { ...settings, kind: 'raw', segment: segment.id }
      : { ...settings, kind: 'raw', segment: 'elsewhere', elsewhere: address };
  }

  private tableFor(
    wanted: TableSettings,
    segments: readonly MemorySegment[],
    width: number,
  ): { settings: TableSettings; table: Table } {
    const { machine } = this.inspected;
    const hasData = machine.program.symbols.dataLabels.some(({ data }) => data?.size);
    const settings = { ...wanted, kind: wanted.kind ?? (hasData ? 'data' : 'raw') };
    if (settings.kind === 'stack') return { settings, table: this.stackTable(settings, width) };
    const values = this.valuesFor(settings);
    const usual = machine.space.map.sections.data;
    const segment =
      segments.find(({ id }) => id === settings.segment) ??
      segments.find(({ start, end, holdsCode }) => !holdsCode && usual >= start && usual < end);
    if (settings.kind === 'data' || !segment)
      return { settings, table: dataTable(values, labelledData(this.inspected, settings), width) };
    const rawType = rawTypeOf(machine, segment, settings.rawType);
    return {
      settings: { ...settings, segment: segment.id, rawType },
      table: rawTable(values, segment, rawType, width),
    };
  }

  private stackTable(settings: Chosen, width: number): Table {
    return new StackTable(this.valuesFor(settings), this.stack, width);
  }

  private valuesFor({ kind, inHex }: Chosen): ValueCells {
    return new ValueCells(this.inspected, this.changes, this.breakpoints.watchpoints, {
      isHex: inHex.includes(kind),
      isBare: kind === 'raw',
    });
  }
}
