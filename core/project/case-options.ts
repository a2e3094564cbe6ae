import { mergeOptions } from '../options/profiles';
import type { Options } from '../options/schema';
import type { TestCase } from './case-schema';

/** The options that a case's program must be assembled with, beyond the project's. */
export function entryOptions({ call }: TestCase): Options {
  return call === undefined ? {} : { entry: call, stub: false };
}

/** The options that matter only once it runs. */
export function runOptions({
  keys,
  maxSteps,
  maxSeconds,
  maxOutput,
  maxMemory,
  maxStack,
}: TestCase): Options {
  return mergeOptions({ keys, maxSteps, maxSeconds, maxOutput, maxMemory, maxStack });
}
