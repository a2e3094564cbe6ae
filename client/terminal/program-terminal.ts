import * as vscode from 'vscode';
import type { ProgramRun } from '../session/program-run';
import { l10n } from '../workspace/language';
import { HeldKeys } from './held-keys';
import { LineEditor, pressAlone, splitKeys } from './line-editor';

const CONTROL_C = '\x03';
/** Lets a backspace cross to the row above, so that a line which has wrapped can be edited. */
const REVERSE_WRAPAROUND = '\x1b[?45h';
const RESET = '\x1bc';
const STYLES = { error: '\x1b[31m', faint: '\x1b[2m', plain: '\x1b[0m' };

/** A program's console. It stays after its run, and the next run takes it over. */
export class ProgramTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  private readonly renamed = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.written.event;
  readonly onDidChangeName = this.renamed.event;

  /** The run that last used it. */
  run: ProgramRun | undefined;
  isClosed = false;
  readonly terminal: vscode.Terminal;
  /** What was written before VS Code had the terminal ready. */
  private early: string | undefined = '';
  private editor = new LineEditor();
  /** Keys wait here until the program reads, so that they are echoed after its prompt. */
  private typedAhead: string[] = [];
  private wanted: 'line' | 'key' | undefined;
  /** Whether the program reads the keyboard device, which gets the keys that no system call wants. */
  private hasKeyboard = false;
  /** Whether the last thing that a system call waited for was a single key. */
  private readsKeys = false;
  private readonly heldKeys = new HeldKeys();
  private isAtLineStart = true;
  private wasRevealed = false;
  /** A program that reads without a prompt would otherwise seem to hang. */
  private readonly waitingHint = Object.assign(
    vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left),
    { text: `$(keyboard) ${l10n.t('Waiting for input in the terminal')}` },
  );

  constructor(name: string) {
    const iconPath = new vscode.ThemeIcon('chip');
    this.terminal = vscode.window.createTerminal({ name, pty: this, iconPath, isTransient: true });
  }

  open(): void {
    const { early = '' } = this;
    this.early = undefined;
    this.written.fire(early);
  }

  close(): void {
    this.isClosed = true;
    if (this.run?.session) void vscode.debug.stopDebugging(this.run.session);
  }

  handleInput(data: string): void {
    const session = this.run?.session;
    if (!session) return;
    if (data === CONTROL_C) return void vscode.debug.stopDebugging(session);
    const keys = splitKeys(data);
    const isRepeat = this.heldKeys.isRepeat(keys, performance.now());
    // A game that reads a key at a time must not find a pile of them when the key is let go.
    if (isRepeat && this.readsKeys && this.typedAhead.length > 0) return;
    this.typedAhead = this.typedAhead.concat(keys);
    this.consumeKeys(isRepeat);
  }

  begin(run: ProgramRun, name: string): void {
    this.run = run;
    this.editor = new LineEditor();
    this.typedAhead = [];
    this.want(undefined);
    this.hasKeyboard = this.readsKeys = false;
    this.write(RESET + REVERSE_WRAPAROUND);
    this.isAtLineStart = true;
    this.renamed.fire(name);
    this.wasRevealed = false;
  }

  /** It stays out of the way until a run has something to show. Closing it after that is final. */
  reveal(): void {
    if (!this.wasRevealed) this.terminal.show(true);
    this.wasRevealed = true;
  }

  focus(): void {
    this.terminal.show();
  }

  stopWaiting(): void {
    this.want(undefined);
  }

  print(text: string): void {
    this.write(text.replaceAll('\n', '\r\n'));
  }

  /** HiLo's own words, set apart from the program's. They may quote the user's text. */
  notice(text: string, isError: boolean): void {
    const style = isError ? STYLES.error : STYLES.faint;
    const safe = text.replace(/\p{Cc}/gu, ' ');
    this.print(`${this.isAtLineStart ? '' : '\n'}${STYLES.plain}${style}${safe}${STYLES.plain}\n`);
  }

  ask(unit: 'line' | 'key'): void {
    this.want(unit);
    this.readsKeys = unit === 'key';
    if (this.typedAhead.length === 0) this.focus();
    this.consumeKeys();
  }

  attachKeyboard(): void {
    this.hasKeyboard = true;
    this.consumeKeys();
  }

  dispose(): void {
    this.terminal.dispose();
    this.waitingHint.dispose();
    this.written.dispose();
    this.renamed.dispose();
  }

  private want(unit: 'line' | 'key' | undefined): void {
    this.wanted = unit;
    if (unit) this.waitingHint.show();
    else this.waitingHint.hide();
  }

  private consumeKeys(isRepeat = false): void {
    if (!this.wanted && this.hasKeyboard && this.typedAhead.length > 0) {
      const text = this.typedAhead
        .splice(0)
        .map((key) => pressAlone(key).input?.text ?? '')
        .join('');
      void this.run?.ask('hilo/deviceInput', { kind: 'keys', text, isRepeat });
    }
    while (this.wanted) {
      const key = this.typedAhead.shift();
      if (key === undefined) return;
      const { echo, input } = this.wanted === 'key' ? pressAlone(key) : this.editor.press(key);
      this.write(echo);
      if (!input) continue;
      this.want(undefined);
      void this.run?.ask('hilo/input', input);
    }
  }

  private write(text: string): void {
    if (text === '') return;
    this.isAtLineStart = text.endsWith('\n');
    if (this.early === undefined) this.written.fire(text);
    else this.early += text;
  }
}
