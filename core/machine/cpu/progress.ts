import { type Arena, StopRequest } from '../arena';

/** How far a program has run. */
export class Progress {
  /** How many instructions have run. Entering a handler counts as one. */
  count = 0;
  /** Set once the program has ended by itself. */
  exitCode: number | undefined = undefined;

  constructor(private readonly arena: Arena) {}

  exit(code: number): void {
    this.exitCode = code;
    this.arena.requestStop(StopRequest.exit);
  }
}
