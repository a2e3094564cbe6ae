/** Results and progress as a person at a terminal reads them. */
import { lines, msg, plural, sentences } from '../../core/base/message';
import { percentage, printable } from '../../core/base/phrases';
import { padded, widthOf } from '../../core/base/text-width';
import type { CaseResult, Coverage, SubmissionResult } from '../../core/testing/results';
import { coloursFor } from '../colours';
import { l10n } from '../language';
import { isTerminal, STANDARD_ERROR, STANDARD_OUTPUT, writeAll } from '../streams';
import { explanationLines, failureText } from './case-text';

const MARKS: Record<CaseResult['status'], string> = {
  passed: '.',
  failed: 'x',
  fault: '!',
  limit: 'L',
  rejected: '-',
};
const LEGEND = msg('. passed   x wrong   ! fault   L limit   - could not be run');
const LONGEST_NAME = 40;
const LONGEST_REASON = 110;
const BAR_WIDTH = 30;
const REDRAW_MS = 100;

function shareRun(files: readonly Coverage[string][]): string {
  const total = (key: 'run' | 'neverRun'): number =>
    files.reduce((sum, file) => sum + file[key].length, 0);
  return percentage(total('run'), total('run') + total('neverRun'));
}

function coverageText(coverage: Coverage = {}): string[] {
  return Object.entries(coverage).map(([file, { run, neverRun }]) => {
    const args = { file: printable(file), share: shareRun([{ run, neverRun }]) };
    const missed = neverRun.length > 0 && msg('Never run: {numbers}', { numbers: neverRun });
    return l10n.text(sentences(msg('{file}: {share} of the lines ran.', args), missed));
  });
}

/** Each case, with why it failed. An error that stops them all is told once. */
export function casesText({ cases, score, points, coverage }: SubmissionResult): string {
  if (score === null) return '';
  const { green, red, dim } = coloursFor(STANDARD_OUTPUT);
  const told = new Set<string>();
  const tints = { plain: String, heading: dim, expected: green, printed: red };
  const rows = cases.flatMap((result) => {
    const details = explanationLines(result).map(
      ({ kind, text }) => `        ${tints[kind](text)}`,
    );
    const isRepeat = result.status === 'rejected' && told.has(details.join());
    told.add(details.join());
    return [
      `${result.status === 'passed' ? green(l10n.t('pass')) : red(l10n.t('FAIL'))}  ${printable(result.name)}`,
      ...(isRepeat ? [`        ${dim(l10n.t('As above.'))}`] : details),
    ];
  });
  const passed = cases.filter(({ status }) => status === 'passed').length;
  const args = {
    passed,
    count: cases.length,
    score,
    points: plural('1 point', '{count:number} points', { count: points }),
  };
  const summary = l10n.text(
    cases.some((each) => each.points !== 1)
      ? plural(
          '{passed} of 1 case passed, for {score:number} of {points}.',
          '{passed} of {count:number} cases passed, for {score:number} of {points}.',
          args,
        )
      : plural('{passed} of 1 case passed.', '{passed} of {count:number} cases passed.', args),
  );
  return `${[...rows, '', summary, ...coverageText(coverage)].join('\n')}\n`;
}

/** A line for each submission, with a mark for each case. */
export class ClassTable {
  private readonly nameWidth: number;
  private readonly totals = { count: 0, perfect: 0, score: 0, points: 0, ungraded: 0 };

  constructor(names: readonly string[]) {
    this.nameWidth = Math.min(
      names.reduce((widest, name) => Math.max(widest, widthOf(name)), 0),
      LONGEST_NAME,
    );
  }

  get summary(): string {
    const { count, perfect, score, points, ungraded } = this.totals;
    const totals = sentences(
      plural(
        '{perfect} of 1 submission passed every case.',
        '{perfect:number} of {count:number} submissions passed every case.',
        { perfect, count },
      ),
      msg('The mean score is {share}.', { share: percentage(score, points) }),
      ungraded > 0 && msg('{ungraded:number} more could not be graded.', { ungraded }),
    );
    return `\n${l10n.text(lines([LEGEND, totals]))}\n`;
  }

  row({ name, score, points, cases, coverage }: SubmissionResult): string {
    if (score === null) {
      this.totals.ungraded++;
      return `${padded(printable(name), this.nameWidth)}  ${l10n.t('not graded')}\n`;
    }
    const { green, red } = coloursFor(STANDARD_OUTPUT);
    const { totals } = this;
    const [first] = cases.flatMap(({ failures }) => failures);
    totals.count++;
    totals.perfect += Number(!first);
    totals.score += score;
    totals.points += points;
    const marks = cases
      .map(({ status }) => (status === 'passed' ? green : red)(MARKS[status]))
      .join('');
    const reason = first ? failureText(first) : '';
    const cells = [
      padded(printable(name), this.nameWidth),
      `${score}/${points}`.padStart(2 * String(points).length + 1),
      marks,
      ...(coverage
        ? [l10n.t('{share} ran', { share: shareRun(Object.values(coverage)).padStart(6) })]
        : []),
      reason.length > LONGEST_REASON ? `${reason.slice(0, LONGEST_REASON)}…` : reason,
    ];
    return `${cells.join('  ').replaceAll('\n', ' ').trimEnd()}\n`;
  }
}

/** On standard error, and only if that is a terminal. */
export class ProgressBar {
  private readonly isShown = isTerminal(STANDARD_ERROR);
  /** When it was drawn, if it is on the screen. */
  private drawnAt: number | undefined;

  constructor(private readonly total: number) {}

  show(done: number): void {
    if (!this.isShown || performance.now() - (this.drawnAt ?? -Infinity) < REDRAW_MS) return;
    const bar = '#'
      .repeat(Math.floor((BAR_WIDTH * done) / Math.max(this.total, 1)))
      .padEnd(BAR_WIDTH);
    writeAll(STANDARD_ERROR, `\r[${bar}] ${done}/${this.total}`);
    this.drawnAt = performance.now();
  }

  clear(): void {
    if (this.drawnAt !== undefined) writeAll(STANDARD_ERROR, '\r\x1b[K');
    this.drawnAt = undefined;
  }
}
