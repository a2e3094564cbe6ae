/** The parts of the host, besides the console, that make a machine wait. */
import { type ClockHost, type Dialog, type DialogHost, PENDING, type Pending } from '../core/host';
import type { Client } from './client';

export class TimerClock implements ClockHost {
  private sleeping: { timer: NodeJS.Timeout; isOver: boolean } | undefined;

  constructor(private readonly wake: () => void) {}

  get isSleeping(): boolean {
    return this.sleeping !== undefined;
  }

  now(): number {
    return Date.now();
  }

  sleep(milliseconds: number): true | Pending {
    if (this.sleeping?.isOver) {
      this.sleeping = undefined;
      return true;
    }
    this.sleeping ??= { timer: setTimeout(() => this.endSleep(), milliseconds), isOver: false };
    return PENDING;
  }

  dispose(): void {
    clearTimeout(this.sleeping?.timer);
  }

  endSleep(): void {
    this.dispose();
    if (this.sleeping) this.sleeping.isOver = true;
    this.wake();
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
