import type { Message } from '../base/message';
import { withLineFeeds } from '../base/source';
import type { TestCase } from '../project/case-schema';
import { CASE_FAILURES } from './messages';

export function trimmed(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();
}

function firstDifference(
  [expected = [], actual = []]: string[][],
  describe: (number: number, expected?: string, actual?: string) => Message,
): Message | undefined {
  for (let index = 0; index < Math.max(expected.length, actual.length); index++)
    if (expected[index] !== actual[index])
      return describe(index + 1, expected[index], actual[index]);
  return undefined;
}

/** A number must be there whole: 5 is not in 157, -5 or 5.5. */
function holdsWhole(text: string, part: string): boolean {
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
    const end = at + part.length;
    const startsInside = /^\d/.test(part) && /(\d\.?|-)$/.test(text.slice(Math.max(at - 2, 0), at));
    const endsInside = /\d$/.test(part) && /^\.?\d/.test(text.slice(end, end + 2));
    if (!startsInside && !endsInside) return true;
  }
  return false;
}

/** What is wrong with the output, if anything. */
export function outputMismatch(
  given: string,
  printed: string,
  match: TestCase['match'] = 'trimmed',
): Message | undefined {
  // A NAME.out with no LF has had its CRs made into LFs, even if the program is meant to print them.
  const hasOnlyReturns = !printed.includes('\n') && !given.includes('\r');
  const lines = hasOnlyReturns && given.includes('\n') ? withLineFeeds(printed) : printed;
  // macOS may write an accent as a character of its own, which looks just the same.
  const both = [given, lines].map((text) => (match === 'exact' ? text : text.normalize()));
  const [expected = '', actual = ''] = both;
  switch (match) {
    case 'contains':
      return holdsWhole(trimmed(actual), trimmed(expected))
        ? undefined
        : CASE_FAILURES.lacks(expected);
    case 'words':
      return firstDifference(
        both.map((text) => text.match(/\S+/g) ?? []),
        CASE_FAILURES.word,
      );
    case 'exact':
      return firstDifference(
        both.map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []),
        CASE_FAILURES.line,
      );
    case 'trimmed':
      return firstDifference(
        both.map(trimmed).map((text) => (text === '' ? [] : text.split('\n'))),
        CASE_FAILURES.line,
      );
  }
}
