/** What a value must be, as a message that names the option. */
import type * as v from 'valibot';
import { type Message, msg } from '../base/message';

/** It makes the sentence once the option's name is known, which each edge spells in its own way. */
export type Requirement = (name: string) => Message;

/** A validator's message can only be text, so the requirement travels on the issue beside it. */
export function must(requirement: Requirement): (issue: v.BaseIssue<unknown>) => string {
  return (issue) => {
    Object.assign(issue, { must: requirement });
    return requirement('').template;
  };
}

export function explainIssue(
  issue: v.BaseIssue<unknown> & { must?: Requirement },
  name: string,
): Message {
  return issue.must?.(name) ?? msg('{name} is not valid. {cause}', { name, cause: issue.message });
}

export const MUST_BE = {
  text: must((name) => msg('{name} must be text.', { name })),
  texts: must((name) => msg('{name} must be a list of strings.', { name })),
  number: must((name) => msg('{name} must be a number.', { name })),
  flag: must((name) => msg('{name} must be true or false.', { name })),
  list: must((name) => msg('{name} must be a list.', { name })),
  object: must((name) => msg('{name} must be an object.', { name })),
  path: must((name) => msg('{name} must be a path.', { name })),
  notNegative: must((name) => msg('{name} must not be negative.', { name })),
};

export type Complaint = ReturnType<typeof must>;
