import * as v from 'valibot';
import type { Message } from '../base/message';
import { explainIssue } from './requirements';
import { type Options, OPTIONS_SCHEMA } from './schema';

/** It explains the problem, given the way to spell an option's name. */
export type OptionProblem = (spell: (option: string) => string) => Message;

export function quotedName(option: string): string {
  return `"${option}"`;
}

/** The options among an object's properties. Other properties, and null ones, are left out. */
export function pickOptions(values: object): { options: Options } | { problem: OptionProblem } {
  const given = Object.entries(values).filter(([, value]) => value !== null);
  const result = v.safeParse(OPTIONS_SCHEMA, Object.fromEntries(given));
  if (result.success) return { options: result.output };
  const [issue] = result.issues;
  return { problem: (spell) => explainIssue(issue, spell(v.getDotPath(issue) ?? '')) };
}
