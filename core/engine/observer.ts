import type { Fault } from '../machine/fault';
import type { Decoded } from './decoded';

/** Sees each instruction once, and changes nothing. Observed code is always interpreted. */
export interface Observer {
  /**
   * The instruction count that the observer has reached. It is not shown a replay of earlier ones.
   */
  readonly seenUntil: number;
  before(decoded: Decoded, pc: number): void;
  /** Called only if the instruction completed. Returns true to stop the run. */
  after(): boolean;
  /** Called once a handler has been entered instead of the instruction at `pc`. */
  interrupted(fault: Fault, pc: number): void;
}
