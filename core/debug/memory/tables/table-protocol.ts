/** What the memory view asks for and what it draws, as plain data. Widths are in characters. */
import type { Text } from '../../../base/message';
import type { NumberType } from '../../../base/numbers';

export const TABLE_KINDS = ['data', 'stack', 'raw'] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

/** The most characters to a row, and rows in sight, that may be asked for. */
export const LARGEST_TABLE = { width: 1000, height: 300 };

export type ShownType = NumberType | 'string';

/** A `Stored`. The page cannot import that type, which comes with the whole machine's. */
export interface CellLocation {
  kind: 'memory';
  address: number;
  type: NumberType;
  length: number;
  shape: 'scalar' | 'array' | 'string';
}

/** What the user has chosen. An answer gives it back, with whatever going to an address changed. */
export interface TableSettings {
  /** Without it, the labelled data is shown if there is any. */
  kind?: TableKind;
  /** The kinds of table whose integers are in hexadecimal. */
  inHex: TableKind[];
  /** The raw table's segment, and the type of its cells. */
  segment?: string;
  rawType: NumberType;
  /** The last address gone to that lies in no segment. */
  elsewhere?: number;
  /** By name, the labels shown as another type than their own, and the long arrays shown whole. */
  labelTypes: [label: string, type: ShownType][];
  expanded: string[];
}

export interface TableQuery {
  settings: TableSettings;
  width: number;
  /** The rows in sight: the first, and how many. The answer has as many again on each side. */
  top: number;
  height: number;
  /** Where an address was in the last answer. If its row has moved, `top` moves with it. */
  anchor?: { address: number; row: number };
  /** Brings `$sp` into sight, in a table that has it. */
  showsStackPointer?: boolean;
  /** An expression whose address to bring into sight, in another table if this one lacks it. */
  goTo?: string;
}

export interface TableCell {
  text: Text;
  width: number;
  role: 'address' | 'name' | 'note' | 'pointer' | 'value' | 'string' | 'button';
  /** Given if the cell can be selected. It stays the same as the program runs. */
  id?: string;
  /** Where its text begins in memory. */
  address?: number;
  /** An element's index, such as `[3]`. */
  index?: string;
  /** What an edit or a watchpoint applies to. */
  location?: CellLocation;
  /** The text that an edit starts from. Absent if the cell cannot be edited. */
  draft?: string;
  /** What it is, in full. */
  detail?: Text;
  isChanged?: boolean;
  isWatched?: boolean;
  isLabelled?: boolean;
}

export interface TableRow {
  /** A heading stays in sight while its members are. A spare row is a member that is not in use. */
  kind: 'plain' | 'heading' | 'member' | 'spare';
  cells: TableCell[];
  /** The label that the row belongs to, and the type that it is shown as. */
  label?: { name: string; type: ShownType };
}

export interface TableAnswer {
  settings: TableSettings;
  segments: { id: string; name: Text }[];
  columns: TableCell[];
  rowCount: number;
  top: number;
  firstRow: number;
  rows: TableRow[];
  /** The heading that the first of the rows is under. */
  heading?: TableRow;
  stackPointerRow?: number;
  /** The cell that `goTo` found, or else why it found none. */
  found?: string;
  problem?: Text;
}
