import * as v from 'valibot';
import { type Options, OPTIONS_SCHEMA } from './schema';

export interface OptionProblem {
  option: string;
  /** Completes a sentence that begins with the option's name. */
  requirement: string;
}

/** The options among an object's properties. Other properties, and null ones, are left out. */
export function pickOptions(values: object): { options: Options } | { problem: OptionProblem } {
  const given = Object.entries(values).filter(([, value]) => value !== null);
  const result = v.safeParse(OPTIONS_SCHEMA, Object.fromEntries(given));
  if (result.success) return { options: result.output };
  const [issue] = result.issues;
  return { problem: { option: v.getDotPath(issue) ?? '', requirement: issue.message } };
}
