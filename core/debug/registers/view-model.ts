/** What the Registers view draws. The debugger fills it with messages, and sends it as strings. */

export const REGISTER_BANKS = ['cpu', 'cp0', 'fpu'] as const;
export type RegisterBank = (typeof REGISTER_BANKS)[number];

export interface RegistersQuery {
  bank: RegisterBank;
  /** The expression of the register to give the detail of. */
  selected?: string;
}

export interface NamedValue {
  name: string;
  value: string;
  description?: string;
}

export interface RegisterCell extends NamedValue {
  expression: string;
  /** That of a general register, by which some programs name it. */
  number?: number;
  /** Whether any instruction of the program mentions it. */
  isUsed: boolean;
  /** Whether the current line reads it. */
  isRead: boolean;
  isLastWritten: boolean;
  fields: NamedValue[];
}

export interface RegisterDetail {
  name: string;
  expression: string;
  description?: string;
  /** From the highest: the bytes of an integer, or a float's sign, exponent and fraction. */
  bits: { name?: string; digits: string }[];
  /** The value in each way that it can be read. */
  readings: NamedValue[];
  /** The value to start an edit from. It is undefined for `$zero`. */
  editable?: string;
  /** Whether there is memory at the address that it holds. */
  pointsAtMemory: boolean;
}

export interface RegistersViewModel {
  /** A row has two registers side by side, or one that needs the whole width. */
  rows: RegisterCell[][];
  detail?: RegisterDetail;
  /** The first of the program's data labels. */
  data: NamedValue[];
  /** How many labels are left out. */
  moreData: number;
}
