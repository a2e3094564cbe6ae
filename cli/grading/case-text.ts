/** A case's result in words, for the terminal and for the formats that hold text. */
import { structuredPatch } from 'diff';
import { printable } from '../../core/base/phrases';
import { trimmed } from '../../core/testing/matching';
import type { CaseResult, Failure } from '../../core/testing/results';

const MOST_DIFF_LINES = 20;
const LONGEST_DIFF_LINE = 200;
const MOST_EDITS = 500;

export function failureText({ message, file, line }: Failure): string {
  return printable(file === undefined ? message : `${file}:${line ?? 1}: ${message}`);
}

/** Empty unless there are several lines to compare, since the message says all about one. */
function outputDiff({ expectedOutput, output }: CaseResult): string[] {
  if (expectedOutput === undefined || output === undefined) return [];
  const [expected, actual] = [trimmed(expectedOutput), trimmed(output)];
  if (!expected.includes('\n') && !actual.includes('\n')) return [];
  const patch = structuredPatch('', '', `${expected}\n`, `${actual}\n`, '', '', {
    context: 2,
    maxEditLength: MOST_EDITS,
  });
  const lines = (patch?.hunks ?? []).flatMap((hunk) => [`@ line ${hunk.oldStart}`, ...hunk.lines]);
  const shown = lines
    .slice(0, MOST_DIFF_LINES)
    .map((line) => printable(line.slice(0, LONGEST_DIFF_LINE)));
  return lines.length === 0
    ? []
    : ['- expected, + printed', ...shown, ...(lines.length > shown.length ? ['…'] : [])];
}

export function explanation(result: CaseResult): string[] {
  return [...result.failures.map(failureText), ...outputDiff(result)];
}

/** The first warning that may explain a submission's failures. A teacher must see it beside the score. */
export function doubtAbout(cases: readonly CaseResult[]): string[] {
  const doubt = cases.flatMap(({ failures }) => failures).find(({ code }) => code !== undefined);
  return doubt ? [failureText(doubt)] : [];
}
