/** The parts of the host, besides the console, that make a machine wait. */
import { type ClockHost, type Dialog, type DialogHost, PENDING, type Pending } from '../core/host';
import type { Client } from './client';

export class TimerClock implements ClockHost {
  /** By their length, since a handler may sleep while the program that it interrupted does. */
  private readonly sleeps = new Map<number, { timer: NodeJS.Timeout; isOver: boolean }>();

  constructor(private readonly wake: () => void) {}

  isSleeping(milliseconds: number): boolean {
    return this.sleeps.has(milliseconds);
  }

  now(): number {
    return Date.now();
  }

  sleep(milliseconds: number): true | Pending {
    const begun = this.sleeps.get(milliseconds);
    if (begun) return begun.isOver && this.sleeps.delete(milliseconds) ? true : PENDING;
    const end = (): void => {
      sleep.isOver = true;
      this.wake();
    };
    const sleep = { timer: setTimeout(end, milliseconds), isOver: false };
    this.sleeps.set(milliseconds, sleep);
    return PENDING;
  }

  cancel(): void {
    for (const { timer } of this.sleeps.values()) clearTimeout(timer);
    this.sleeps.clear();
  }
}

export class ClientDialogs implements DialogHost {
  private answer: string | null | Pending | undefined;

  constructor(
    private readonly client: Client,
    private readonly wake: () => void,
  ) {}

  show(dialog: Dialog): string | null | Pending {
    const { answer } = this;
    if (answer === undefined) this.client.notify('hilo/dialog', dialog);
    const isAnswered = answer !== undefined && answer !== PENDING;
    this.answer = isAnswered ? undefined : PENDING;
    return isAnswered ? answer : PENDING;
  }

  provide(answer: string | null): void {
    if (this.answer !== PENDING) return;
    this.answer = answer;
    this.wake();
  }
}
