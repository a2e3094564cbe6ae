/** Results and progress as a person at a terminal reads them. */
import { counted, grouped, percentage, printable } from '../../core/base/phrases';
import type { CaseResult, Coverage, SubmissionResult } from '../../core/testing/results';
import { coloursFor } from '../colours';
import { isTerminal, STANDARD_ERROR, STANDARD_OUTPUT, writeAll } from '../streams';
import { explanation, failureText } from './case-text';

const MARKS: Record<CaseResult['status'], string> = {
  passed: '.',
  failed: 'x',
  fault: '!',
  limit: 'L',
  rejected: '-',
};
const LEGEND = '. passed   x wrong   ! fault   L limit   - could not be run';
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
    const missed = neverRun.length > 0 ? ` Never run: ${neverRun.join(', ')}` : '';
    return `${printable(file)}: ${shareRun([{ run, neverRun }])} of the lines ran.${missed}`;
  });
}

/** Each case, with why it failed. An error that stops them all is told once. */
export function casesText({ cases, score, points, coverage }: SubmissionResult): string {
  if (score === null) return '';
  const { green, red, dim } = coloursFor(STANDARD_OUTPUT);
  const told = new Set<string>();
  const tint = (line: string): string => {
    if (/^(- expected|@)/.test(line)) return dim(line);
    if (line.startsWith('-')) return green(line);
    return line.startsWith('+') ? red(line) : line;
  };
  const lines = cases.flatMap((result) => {
    const details = explanation(result).map((line) => `        ${tint(line)}`);
    const isRepeat = result.status === 'rejected' && told.has(details.join());
    told.add(details.join());
    return [
      `${result.status === 'passed' ? green('pass') : red('FAIL')}  ${printable(result.name)}`,
      ...(isRepeat ? [`        ${dim('As above.')}`] : details),
    ];
  });
  const passed = cases.filter(({ status }) => status === 'passed').length;
  const scored = cases.some((each) => each.points !== 1)
    ? `, for ${grouped(score)} of ${counted(points, 'point')}`
    : '';
  const summary = `${passed} of ${counted(cases.length, 'case')} passed${scored}.`;
  return `${[...lines, '', summary, ...coverageText(coverage)].join('\n')}\n`;
}

/** A line for each submission, with a mark for each case. */
export class ClassTable {
  private readonly nameWidth: number;
  private readonly totals = { count: 0, perfect: 0, score: 0, points: 0, ungraded: 0 };

  constructor(names: readonly string[]) {
    this.nameWidth = Math.min(
      names.reduce((widest, { length }) => Math.max(widest, length), 0),
      LONGEST_NAME,
    );
  }

  get summary(): string {
    const { count, perfect, score, points, ungraded } = this.totals;
    const rest = ungraded > 0 ? ` ${grouped(ungraded)} more could not be graded.` : '';
    const mean = `The mean score is ${percentage(score, points)}.`;
    return `\n${LEGEND}\n${grouped(perfect)} of ${counted(count, 'submission')} passed every case. ${mean}${rest}\n`;
  }

  row({ name, score, points, cases, coverage }: SubmissionResult): string {
    if (score === null) {
      this.totals.ungraded++;
      return `${printable(name).padEnd(this.nameWidth)}  not graded\n`;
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
      printable(name).padEnd(this.nameWidth),
      `${score}/${points}`.padStart(2 * String(points).length + 1),
      marks,
      ...(coverage ? [`${shareRun(Object.values(coverage)).padStart(6)} ran`] : []),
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
