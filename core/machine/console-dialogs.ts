import {
  type ConsoleHost,
  type Dialog,
  type DialogHost,
  PENDING,
  type Pending,
} from '../base/host';
import { LONGEST_LINE } from './services/input';

/** Dialogs for a host without windows: the message is printed, and the answer is a line. */
export class ConsoleDialogs implements DialogHost {
  private isAsking = false;

  constructor(private readonly console: ConsoleHost) {}

  show({ kind, message }: Dialog): string | null | Pending {
    if (!this.isAsking) {
      const prompt = kind === 'confirm' ? `${message} (yes/no/cancel)` : message;
      const written = this.console.write('stdout', new TextEncoder().encode(`${prompt}\n`));
      if (written === PENDING) return PENDING;
    }
    if (kind !== 'confirm' && kind !== 'input') return null;
    const line = this.console.readLine(LONGEST_LINE);
    this.isAsking = line === PENDING;
    if (line === PENDING) return PENDING;
    if (line.length === 0) return null;
    const answer = new TextDecoder().decode(line).replace(/\r?\n$/, '');
    if (kind === 'input') return answer;
    if (/^\s*(y|0)/i.test(answer)) return 'yes';
    return /^\s*(n|1)/i.test(answer) ? 'no' : null;
  }
}
