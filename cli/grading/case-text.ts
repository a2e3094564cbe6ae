/** A case's result in words, for the terminal and for the formats that hold text. */
import { structuredPatch } from 'diff';
import { printable } from '../../core/base/phrases';
import { trimmed } from '../../core/testing/matching';
import type { CaseResult, Failure } from '../../core/testing/results';
import { l10n } from '../language';

const MOST_DIFF_LINES = 20;
const LONGEST_DIFF_LINE = 200;
const MOST_EDITS = 500;

export interface ExplanationLine {
  kind: 'plain' | 'heading' | 'expected' | 'printed';
  text: string;
}

/** By the first character of a line of a patch. */
const PATCH_KINDS: Partial<Record<string, ExplanationLine['kind']>> = {
  '-': 'expected',
  '+': 'printed',
};

export function failureText({ message, file, line }: Failure): string {
  return printable(file === undefined ? message : `${file}:${line ?? 1}: ${message}`);
}

/** Empty unless there are several lines to compare, since the message says all about one. */
function outputDiff({ expectedOutput, output }: CaseResult): ExplanationLine[] {
  if (expectedOutput === undefined || output === undefined) return [];
  const [expected, actual] = [trimmed(expectedOutput), trimmed(output)];
  if (!expected.includes('\n') && !actual.includes('\n')) return [];
  const patch = structuredPatch('', '', `${expected}\n`, `${actual}\n`, '', '', {
    context: 2,
    maxEditLength: MOST_EDITS,
  });
  const all = (patch?.hunks ?? []).flatMap((hunk): ExplanationLine[] => [
    { kind: 'heading', text: l10n.t('@ line {number}', { number: hunk.oldStart }) },
    ...hunk.lines.map((line) => ({
      kind: PATCH_KINDS[line.charAt(0)] ?? 'plain',
      text: printable(line.slice(0, LONGEST_DIFF_LINE)),
    })),
  ]);
  if (all.length === 0) return [];
  const cut: ExplanationLine[] = all.length > MOST_DIFF_LINES ? [{ kind: 'plain', text: '…' }] : [];
  return [
    { kind: 'heading', text: l10n.t('- expected, + printed') },
    ...all.slice(0, MOST_DIFF_LINES),
    ...cut,
  ];
}

export function explanationLines(result: CaseResult): ExplanationLine[] {
  const failures = result.failures.map((failure): ExplanationLine => ({
    kind: 'plain',
    text: failureText(failure),
  }));
  return [...failures, ...outputDiff(result)];
}

export function explanation(result: CaseResult): string {
  return explanationLines(result)
    .map(({ text }) => text)
    .join('\n');
}

/** The first warning that may explain a submission's failures. A teacher must see it beside the score. */
export function doubtAbout(cases: readonly CaseResult[]): string[] {
  const doubt = cases.flatMap(({ failures }) => failures).find(({ code }) => code !== undefined);
  return doubt ? [failureText(doubt)] : [];
}
