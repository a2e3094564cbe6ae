/** Guesses the display's settings from what a program has stored, and from its constants. */
import { once } from '../../base/once';
import { bitmapOf } from '../../machine/devices/display';
import type { Machine } from '../../machine/machine';
import { type DisplaySettings, formatDisplay, ifPossible } from '../../options/display';
import { constantsIn } from './constants';
import { type Drawing, drawingsIn, isReserved } from './drawings';
import { isPicture } from './recognition';
import { type Shape, shapesOf } from './shapes';

/** The size in pixels that a guessed display is given, and MARS's largest unit. */
const [USUAL_SIZE, LARGEST_UNIT] = [512, 32];
const MOST_CHOICES = 6;

export interface DisplayGuess {
  /** The likeliest comes first. */
  choices: DisplaySettings[];
  /** Whether the program has drawn a picture, rather than only stored numbers. */
  isPicture: boolean;
  /** It grows with the outlines, which tell the width, and with the area. */
  evidence: number;
}

function settingsOf({ columns, rows }: Shape, base: string, stretch = 1): DisplaySettings {
  const fitting = Math.floor(USUAL_SIZE / Math.max(columns * stretch, rows));
  const unit = Math.max(1, Math.min(fitting, LARGEST_UNIT));
  const unitWidth = unit * stretch;
  return { width: columns * unitWidth, height: rows * unit, unitWidth, unitHeight: unit, base };
}

export class DisplayGuesser {
  private readonly constants = once(() => constantsIn(this.machine));
  /** The settings that the program's comments give. A guess fills in only the others. */
  private readonly given: Partial<DisplaySettings>;

  constructor(private readonly machine: Machine) {
    this.given = machine.program.statedDisplay?.given ?? {};
  }

  /** It is much quicker than a guess. */
  get hasPicture(): boolean {
    return drawingsIn(this.machine, this.constants).some((drawing) => this.isPicture(drawing));
  }

  /** Undefined if the program has stored nothing where a display could be. */
  guess(): DisplayGuess | undefined {
    const [best, ...others] = this.rankedDrawings();
    if (!best) return undefined;
    const { drawing } = best;
    const [shape, ...shapes] = shapesOf(drawing, this.constants());
    if (!shape) return undefined;
    const { columns, rows } = shape;
    const here = (each: Shape, stretch?: number): DisplaySettings =>
      settingsOf(each, drawing.base, stretch);
    const elsewhere = others
      .filter((other) => other.isPicture || !best.isPicture)
      .flatMap(({ drawing: other }) =>
        shapesOf(other, this.constants())
          .slice(0, 1)
          .map((each) => settingsOf(each, other.base)),
      );
    const isLowerHalfEmpty = 2 * drawing.words.length <= columns * rows;
    const choices = [
      this.withGiven(here(shape)),
      ...elsewhere.slice(0, 2),
      // MARS's display opens twice as wide as it is high, and many authors leave it so.
      ...(rows >= columns ? [here(shape, 2)] : []),
      here({ columns, rows: isLowerHalfEmpty || rows > columns ? Math.ceil(rows / 2) : 2 * rows }),
      ...shapes
        .filter((each) => Number.isInteger(Math.log2(each.columns)))
        .map((each) => here(each)),
    ].flatMap((settings) => ifPossible(settings) ?? []);
    const changes = drawing.words.filter((word, index, all) => word !== all[index - 1]).length;
    const distinct = new Map(choices.map((settings) => [formatDisplay(settings), settings]));
    return {
      choices: [...distinct.values()].slice(0, MOST_CHOICES),
      isPicture: best.isPicture,
      evidence: changes + Math.sqrt(drawing.stored),
    };
  }

  private isPicture(drawing: Drawing): boolean {
    const columns = (): number => shapesOf(drawing, this.constants())[0]?.columns ?? 1;
    return isPicture(drawing, columns, this.machine.bus.usesKeyboard);
  }

  /** A picture in memory that was set aside is often only a copy of the one that is shown. */
  private rankedDrawings(): { drawing: Drawing; isPicture: boolean }[] {
    const { machine, given } = this;
    const constants = this.constants();
    const stated = machine.program.statedDisplay;
    const statedAddress = stated && given.base && bitmapOf(machine, stated)?.address;
    return drawingsIn(machine, this.constants)
      .filter(({ stored }) => stored > 0)
      .map((drawing) => ({ drawing, isPicture: this.isPicture(drawing) }))
      .sort(
        (a, b) =>
          Number(b.drawing.address === statedAddress) -
            Number(a.drawing.address === statedAddress) ||
          Number(b.isPicture) - Number(a.isPicture) ||
          Number(constants.has(b.drawing.address)) - Number(constants.has(a.drawing.address)) ||
          Number(a.isPicture && isReserved(a.drawing)) -
            Number(b.isPicture && isReserved(b.drawing)) ||
          b.drawing.colours - a.drawing.colours ||
          b.drawing.stored - a.drawing.stored,
      );
  }

  private withGiven(guessed: DisplaySettings): DisplaySettings {
    const { given } = this;
    const [columns, rows] = [
      guessed.width / guessed.unitWidth,
      guessed.height / guessed.unitHeight,
    ];
    const fitsWidth = given.width !== undefined && given.width % columns === 0;
    const unitWidth = given.unitWidth ?? (fitsWidth ? (given.width ?? 0) / columns : undefined);
    const base = given.base ?? guessed.base;
    if (unitWidth === undefined) return { ...guessed, base };
    const unitHeight = given.unitHeight ?? unitWidth;
    const { width = columns * unitWidth, height = rows * unitHeight } = given;
    return ifPossible({ width, height, unitWidth, unitHeight, base }) ?? { ...guessed, base };
  }
}
