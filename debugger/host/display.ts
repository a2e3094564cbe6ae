/** The bitmap display as a client sees it: its settings, known or guessed, and its picture. */
import { toBase64 } from '../../core/base/base64';
import { rgbImage } from '../../core/base/rgb-image';
import { type DisplayGuess, DisplayGuesser } from '../../core/inspection/pictures/display-guesser';
import { thumbnailOf } from '../../core/inspection/pictures/thumbnail';
import {
  bitmapOf,
  bitmapPixels,
  configuredDisplay,
  isDisplayKnown,
} from '../../core/machine/devices/display';
import type { Machine } from '../../core/machine/machine';
import { type DisplaySettings, displayOrDefault, formatDisplay } from '../../core/options/display';
import type { Platform } from '../../platform/platform';
import type { DevicesAnswer, DisplayChoice } from '../protocol';

/** Looking through memory takes at most this share of a run's time. */
const TIME_SHARE = 1 / 25;
/** A guess gives way only to one with this much more evidence, so that the display keeps still. */
const BETTER = 1.2;
/** The evidence that makes plain numbers worth a guess, for a display that is open anyway. */
const LEAST_EVIDENCE = 16;

function areSame(words: Int32Array, others: Int32Array | undefined): boolean {
  if (words.length !== others?.length) return false;
  for (let index = 0; index < words.length; index++)
    if (words[index] !== others[index]) return false;
  return true;
}

export class ClientDisplay {
  /** Undefined while nobody has asked for a display, and the program has drawn nothing. */
  settings: DisplaySettings | undefined;
  private isGuess: boolean;
  private readonly guesser: DisplayGuesser;
  private guess: DisplayGuess | undefined;
  private reviewed = { count: 0, next: 0 };
  private sent: { settings: string; words: Int32Array } | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly platform: Platform,
    guesses: boolean,
  ) {
    this.settings = configuredDisplay(machine.program);
    this.isGuess = guesses && !isDisplayKnown(machine.program);
    this.guesser = new DisplayGuesser(machine);
  }

  choose(settings: DisplaySettings | undefined): void {
    this.settings = settings;
    this.isGuess = false;
  }

  /** The user wants a display, whether or not the program seems to draw. */
  open(): void {
    if (this.settings) return;
    this.settings = displayOrDefault(undefined);
    this.reviewed.count = 0;
    this.review('now');
  }

  /** Looks for a picture in memory, and guesses its settings. */
  review(when: 'now' | 'if-due'): void {
    const { machine, guesser, reviewed } = this;
    const start = performance.now();
    if (!this.isGuess || machine.count === reviewed.count) return;
    if (when === 'if-due' && start < reviewed.next) return;
    const guess = this.settings || guesser.hasPicture ? guesser.guess() : undefined;
    if (guess && this.isBetter(guess)) {
      this.guess = guess;
      this.settings = guess.choices[0] ?? this.settings;
    }
    const end = performance.now();
    this.reviewed = { count: machine.count, next: end + (end - start) / TIME_SHARE };
  }

  /** It leaves out a picture that is the same as the last, unless `isFresh`. */
  look(isFresh: boolean, withChoices: boolean): DevicesAnswer['display'] {
    const { machine, settings } = this;
    if (!settings) return undefined;
    const bitmap = bitmapOf(machine, settings);
    const shown = {
      settings: formatDisplay(settings),
      address: bitmap?.address,
      isGuess: this.isGuess || undefined,
      choices: withChoices ? this.choices() : undefined,
    };
    if (!bitmap) return shown;
    const words = bitmapPixels(machine, bitmap);
    const isNew =
      isFresh || shown.settings !== this.sent?.settings || !areSame(words, this.sent.words);
    this.sent = { settings: shown.settings, words };
    return { ...shown, png: isNew ? this.encode(words, bitmap.columns) : undefined };
  }

  private isBetter({ isPicture, evidence }: DisplayGuess): boolean {
    const { guess } = this;
    if (!guess) return isPicture || evidence >= LEAST_EVIDENCE;
    return isPicture === guess.isPicture ? evidence > BETTER * guess.evidence : isPicture;
  }

  private choices(): DisplayChoice[] {
    const { machine } = this;
    const guess = (this.isGuess && this.guess) || this.guesser.guess();
    return (guess?.choices ?? []).flatMap((settings) => {
      const bitmap = bitmapOf(machine, settings);
      if (!bitmap) return [];
      const { words, columns } = thumbnailOf(bitmapPixels(machine, bitmap), bitmap.columns);
      return { settings: formatDisplay(settings), png: this.encode(words, columns) };
    });
  }

  private encode(words: Int32Array, columns: number): string {
    return toBase64(this.platform.encodePng(rgbImage(words, columns)));
  }
}
