import * as v from 'valibot';
import { msg } from '../base/message';
import { must, MUST_BE } from '../options/requirements';
import { OPTIONS } from '../options/schema';
import { CASE_ENTRIES, TEST_ENTRIES } from './case-schema';

export const PROJECT_SCHEMA = v.partial(
  v.strictObject({
    $schema: v.string(MUST_BE.text),
    files: v.pipe(
      v.array(
        v.string(MUST_BE.path),
        must((name) => msg('{name} must be a list of paths.', { name })),
      ),
      v.description('The source files that make up the program, relative to this file.'),
    ),
    args: CASE_ENTRIES.args,
    ...TEST_ENTRIES,
    ...OPTIONS,
  }),
);

export type ProjectFile = v.InferOutput<typeof PROJECT_SCHEMA>;
