/** Tells the editor when to show the display, and when the keys should go there. */
import type { Machine } from '../../core/machine/machine';
import type { Timer } from '../../platform/platform';
import type { Client } from '../client/client';
import type { ProgramConsole } from '../host/console';
import type { ClientDisplay } from '../host/display';

/** A run that reaches a breakpoint sooner than this leaves the focus in the editor. */
const INTERVAL_MS = 120;

export class DisplayPrompter {
  private timer: Timer | undefined;
  private isShown = false;
  private hasHadFocus = false;
  /** Whether the current motion may still take the focus. */
  private mayFocus = false;

  constructor(
    private readonly client: Client,
    private readonly machine: Machine,
    private readonly display: ClientDisplay,
    private readonly console: ProgramConsole,
  ) {}

  /** A timer drives it, since a program that sleeps or waits takes no turns. */
  moving(isStep: boolean): void {
    this.mayFocus = !isStep;
    clearInterval(this.timer);
    this.timer = setInterval(() => this.review('if-due'), INTERVAL_MS);
  }

  halted(hasExited: boolean): void {
    this.mayFocus &&= hasExited;
    this.review('now');
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private review(when: 'now' | 'if-due'): void {
    const { display, machine } = this;
    display.review(when);
    const { usesKeyboard } = machine.bus;
    if (!display.settings && !usesKeyboard) return;
    // Each stop gives the focus to the editor, so a program that reads keys must take it back.
    const takesFocus =
      this.mayFocus && !this.console.isWaitingForInput && (usesKeyboard || !this.hasHadFocus);
    if (this.isShown && !takesFocus) return;
    this.isShown = true;
    if (takesFocus) this.hasHadFocus = true;
    if (takesFocus && usesKeyboard) this.mayFocus = false;
    this.client.notify('hilo/showDevices', {
      hasDisplay: display.settings !== undefined,
      takesFocus,
    });
  }
}
