import type { Text } from '../base/message';
import type { NumberType } from '../base/numbers';
import type { FloatUse } from '../isa/float-use';
import type { Machine } from '../machine/machine';
import type { SourceMap } from '../program/source-map';
import type { NumberFormat } from './number-formats';

/** What the views of a stopped program read from. */
export interface Inspected {
  machine: Machine;
  map: SourceMap;
  /** Set when the user looks at a call that is not the innermost. */
  caller?: CallerState;
  /** Set to show each value as one number. It says which number an FPU register holds. */
  concise?: { floatUse(slot: number): FloatUse };
}

/** A caller's registers, as they were when it made its call. */
export interface CallerState {
  pc: number;
  /** Undefined if the value has been overwritten since. There is a location if it is still kept somewhere. */
  register(number: number): { value: number; location?: Location } | undefined;
}

/** Some elements in memory. One that is not an array stands for its value in an expression. */
export interface Stored {
  kind: 'memory';
  address: number;
  type: NumberType;
  length: number;
  shape: 'scalar' | 'array' | 'string';
}

/** Where a value is kept. An FPU register holds a single, unless it says otherwise. */
export type Location =
  Stored | { kind: 'register'; id: number; isDouble?: boolean; isInteger?: boolean };

/** An integer of so many bytes. */
export interface Bits {
  value: number;
  size: number;
}

export interface Variable {
  name: Text;
  value: Text;
  type?: Text;
  /** How to write it in a watch expression. */
  expression?: string;
  /** The memory that it occupies or points at. */
  address?: number;
  location?: Location;
  /** What to show in a format that the user chooses. */
  bits?: Bits;
  /** The format that has been applied, which no other then overrides. */
  format?: NumberFormat;
  /** Set for a float, a string, the PC and the like, which the format for all values would obscure. */
  keepsNotation?: boolean;
  children?: Children;
}

export interface Children {
  /** The number of elements, if they are those of an array and may be fetched in pages. */
  length?: number;
  get(start?: number, count?: number): Variable[];
}
