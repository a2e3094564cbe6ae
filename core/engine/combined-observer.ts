import type { Fault } from '../machine/fault';
import type { Machine } from '../machine/machine';
import type { Decoded } from './decoded';
import type { Observer } from './observer';

/** Several observers as one. Each is shown only the instructions that it has not seen yet. */
class Combined implements Observer {
  private startedAt = 0;

  constructor(
    private readonly machine: Machine,
    private readonly observers: readonly Observer[],
  ) {}

  get seenUntil(): number {
    return Math.min(...this.observers.map(({ seenUntil }) => seenUntil));
  }

  before(decoded: Decoded, pc: number): void {
    this.startedAt = this.machine.count;
    for (const observer of this.observers)
      if (observer.seenUntil <= this.startedAt) observer.before(decoded, pc);
  }

  after(): boolean {
    let stops = false;
    for (const observer of this.observers)
      if (observer.seenUntil <= this.startedAt && observer.after()) stops = true;
    return stops;
  }

  interrupted(fault: Fault, pc: number): void {
    for (const observer of this.observers)
      if (observer.seenUntil < this.machine.count) observer.interrupted(fault, pc);
  }
}

export function combine(
  machine: Machine,
  given: readonly (Observer | undefined)[],
): Observer | undefined {
  const observers = given.filter((observer) => observer !== undefined);
  return observers.length > 1 ? new Combined(machine, observers) : observers[0];
}
