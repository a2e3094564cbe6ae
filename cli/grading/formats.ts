/** The files that results are written to. Each is made a submission at a time, so memory stays flat. */
import { stringify } from 'csv-stringify/sync';
import XmlBuilder from 'fast-xml-builder';
import { printable } from '../../core/base/phrases';
import type { SuiteCase } from '../../core/project/suite';
import type { CaseResult, SubmissionResult } from '../../core/testing/results';
import { doubtAbout, explanation, failureText } from './case-text';

export interface ResultFormat {
  head: string;
  entry(result: SubmissionResult, index: number): string;
  tail: string;
}

function json(): ResultFormat {
  return {
    head: '{"submissions": [',
    entry: (result, index) => `${index > 0 ? ',' : ''}\n${JSON.stringify(result, null, 2)}`,
    tail: '\n]}\n',
  };
}

function junit(): ResultFormat {
  const builder = new XmlBuilder({
    ignoreAttributes: false,
    format: true,
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
  });
  const testcase = (result: CaseResult, student: string): object => {
    const [first] = result.failures;
    const problem = first && {
      '@_type': result.status,
      '@_message': failureText(first),
      '#text': explanation(result),
    };
    return {
      '@_name': printable(result.name),
      '@_classname': student,
      [result.status === 'failed' ? 'failure' : 'error']: problem,
    };
  };
  const ungraded = (message: string, student: string): object => ({
    '@_tests': 1,
    '@_failures': 0,
    '@_errors': 1,
    testcase: {
      '@_name': 'grading',
      '@_classname': student,
      error: { '@_type': 'ungraded', '@_message': printable(message) },
    },
  });
  return {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n',
    entry({ name, cases, error }) {
      const student = printable(name);
      const count = (...statuses: string[]): number =>
        cases.filter(({ status }) => statuses.includes(status)).length;
      const graded = {
        '@_tests': cases.length,
        '@_failures': count('failed'),
        '@_errors': count('fault', 'limit', 'rejected'),
        testcase: cases.map((result) => testcase(result, student)),
      };
      const contents = error === undefined ? graded : ungraded(error, student);
      return builder.build({ testsuite: { '@_name': student, ...contents } });
    },
    tail: '</testsuites>\n',
  };
}

function csv(cases: readonly SuiteCase[]): ResultFormat {
  // A spreadsheet would run a name that starts with "=", and without the mark Excel misreads accents.
  const row = (cells: (string | number)[]): string => stringify([cells], { escape_formulas: true });
  return {
    head: `\ufeff${row(['submission', 'score', 'points', ...cases.map(({ name }) => name), 'first failure'])}`,
    entry({ name, score, points, cases: results, error = '' }) {
      const [first] = results.flatMap(({ failures }) => failures);
      return row([
        name,
        score ?? '',
        points,
        ...cases.map((_, index) => results[index]?.score ?? ''),
        first ? [failureText(first), ...doubtAbout(results)].join(' ') : error,
      ]);
    },
    tail: '',
  };
}

export const RESULT_FORMATS = { json, junit, csv };

/** Gradescope has a file for each submission. */
export function gradescopeResults(
  { score, cases }: SubmissionResult,
  given: readonly SuiteCase[],
): string {
  const tests = cases.map((result, index) => ({
    name: result.name,
    name_format: 'text',
    score: result.score,
    max_score: result.points,
    status: result.status === 'passed' ? 'passed' : 'failed',
    output: explanation(result),
    output_format: 'text',
    visibility: given[index]?.hidden ? 'after_published' : 'visible',
  }));
  return `${JSON.stringify({ score, tests }, null, 2)}\n`;
}
