/** Readers for the values of flags that are not options. */
import { InvalidArgumentError } from 'commander';
import type { TestFlags } from './grading/main';
import type { WatchFlags } from './watching';

const LONGEST_CHART = 10_000;

export function collect(value: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

export function parseChart(text: string): WatchFlags['chart'] {
  if (text === 'none') return { first: 1, last: 0 };
  const [first = 0, last = 0] = /^\d+-\d+$/.test(text) ? text.split('-').map(Number) : [];
  if (first >= 1 && last >= first && last - first < LONGEST_CHART) return { first, last };
  throw new InvalidArgumentError(
    `It must be none, or a range such as 100-130 of at most ${LONGEST_CHART}.`,
  );
}

export function parseShard(text: string): TestFlags['shard'] {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N, with I from 1 to N, such as 2/4.');
}

export function parseJobs(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 999.');
}
