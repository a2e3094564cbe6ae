import type { Machine } from '../machine/machine';
import type { SourceMap } from './source-map';

/** What the views of a stopped program read from. */
export interface Inspected {
  machine: Machine;
  map: SourceMap;
}

export interface Variable {
  name: string;
  value: string;
  type?: string;
  /** How to write it in a watch expression. */
  expression?: string;
  /** The memory that it occupies or points at. */
  address?: number;
  children?: Children;
}

export interface Children {
  /** The number of elements, if they are those of an array and may be fetched in pages. */
  length?: number;
  get(start?: number, count?: number): Variable[];
}
