import { type Dialog, type DialogHost, PENDING, type Pending } from '../../core/base/host';
import type { Client } from '../client/client';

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

  /** The program has left the call, so its answer must not go to another. */
  cancel(): void {
    this.answer = undefined;
  }

  provide(answer: string | null): void {
    if (this.answer !== PENDING) return;
    this.answer = answer;
    this.wake();
  }
}
