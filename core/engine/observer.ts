import type { Fault } from '../machine/fault';
import type { Decoded } from './decoded';

/** Watches each instruction once. It changes nothing, and code that it watches is interpreted. */
export interface Observer {
  /** The instruction count that it has watched up to. A replay of what came earlier is not shown. */
  readonly seenUntil: number;
  before(decoded: Decoded, pc: number): void;
  /** Called only if the instruction completed. Returns true to stop the run. */
  after(): boolean;
  /** Called once a handler has been entered instead of the instruction at `pc`. */
  interrupted(fault: Fault, pc: number): void;
}
