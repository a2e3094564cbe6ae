import * as v from 'valibot';
import { OPTIONS } from '../options/schema';
import { CASE_ENTRIES, TEST_ENTRIES } from './case-schema';

export const PROJECT_SCHEMA = v.partial(
  v.strictObject({
    $schema: v.string('must be text'),
    files: v.pipe(
      v.array(v.string('must be a path'), 'must be a list of paths'),
      v.description('The source files that make up the program, relative to this file.'),
    ),
    args: CASE_ENTRIES.args,
    ...TEST_ENTRIES,
    ...OPTIONS,
  }),
);

export type ProjectFile = v.InferOutput<typeof PROJECT_SCHEMA>;
