/** A test case, as `hilo.json` holds it. */
import * as v from 'valibot';
import { msg } from '../base/message';
import { must, MUST_BE } from '../options/requirements';
import { described, flag, OPTIONS, wholeNumber } from '../options/schema';

const TEXT = v.string(MUST_BE.text);
const TEXTS = v.array(TEXT, MUST_BE.texts);
const WHOLE = wholeNumber(
  -(2 ** 31),
  2 ** 32 - 1,
  must((name) => msg('{name} must be a whole number of 32 bits.', { name })),
);
const WORD = v.union([WHOLE, v.string()]);

const DATA = v.union(
  [
    WHOLE,
    v.string(),
    v.array(WORD),
    v.strictObject({ byte: v.array(WORD) }),
    v.strictObject({ half: v.array(WORD) }),
    v.strictObject({ float: v.array(v.number()) }),
    v.strictObject({ double: v.array(v.number()) }),
    v.strictObject({
      space: wholeNumber(
        1,
        2 ** 24,
        must((name) => msg('{name} must be a number of bytes, up to 16 MB.', { name })),
      ),
    }),
  ],
  must((name) =>
    msg('{name} must be a word, a list of words, a string, or such as {examples:or}.', {
      name,
      examples: ['{"byte": [1, 2]}', '{"space": 16}'],
    }),
  ),
);

const REGISTER_VALUE = v.union(
  [v.number(), v.string(), v.strictObject({ double: v.number() })],
  must((name) =>
    msg('{name} must be a number, an address such as "array+4", or such as {example}.', {
      name,
      example: '{"double": 1.5}',
    }),
  ),
);

const MEMORY = v.record(v.string(), DATA, MUST_BE.object);
const REGISTERS = v.record(
  v.pipe(
    v.string(),
    v.regex(
      /^\$?(\w{1,4})$/,
      must((name) => msg('{name} must be a register, such as "$a0".', { name })),
    ),
  ),
  REGISTER_VALUE,
  MUST_BE.object,
);

export const EXPECTATIONS = {
  output: described(TEXT, 'What the program must print.'),
  exitCode: described(
    v.pipe(
      v.number(MUST_BE.number),
      v.integer(must((name) => msg('{name} must be whole.', { name }))),
    ),
    'The exit code. Without it, any will do.',
  ),
  registers: described(REGISTERS, 'What registers must hold at the end.'),
  memory: described(MEMORY, 'What memory must hold at the end, by label or address.'),
};

export const CASE_DEFAULTS = {
  points: described(
    v.pipe(v.number(MUST_BE.number), v.minValue(0, MUST_BE.notNegative)),
    'What passing is worth. The default is 1.',
  ),
  match: described(
    v.picklist(
      ['trimmed', 'exact', 'words', 'contains'],
      must((name) => msg('{name} must be trimmed, exact, words or contains.', { name })),
    ),
    'How output is compared. The default, trimmed, ignores white space at the ends of lines and at the end.',
  ),
  tolerance: described(
    v.pipe(v.number(MUST_BE.number), v.minValue(0, MUST_BE.notNegative)),
    'How far a floating-point value may be off.',
  ),
  convention: flag('Require the called function to keep the calling convention.'),
  hidden: flag('Hide the case from students on Gradescope until grades are published.'),
};

export const CASE_ENTRIES = {
  name: described(TEXT, 'What the case is called.'),
  files: described(TEXTS, "The program's source files, if they are not the project's."),
  args: described(TEXTS, 'The arguments that the program receives.'),
  input: described(TEXT, 'The whole of its input.'),
  call: described(TEXT, 'The label of a function to call, instead of running the whole program.'),
  data: described(MEMORY, 'New blocks of memory, by names that the rest of the case can use.'),
  registers: described(REGISTERS, 'What registers hold at the start.'),
  memory: described(
    MEMORY,
    "What the program's own memory holds at the start, by label or address.",
  ),
  expect: described(
    v.partial(v.strictObject(EXPECTATIONS, MUST_BE.object)),
    'What must hold at the end.',
  ),
  ...CASE_DEFAULTS,
  keys: OPTIONS.keys,
  maxSteps: OPTIONS.maxSteps,
  maxSeconds: OPTIONS.maxSeconds,
  maxOutput: OPTIONS.maxOutput,
  maxMemory: OPTIONS.maxMemory,
  maxStack: OPTIONS.maxStack,
};

const CASE = v.partial(v.strictObject(CASE_ENTRIES, MUST_BE.object));

export const TEST_ENTRIES = {
  tests: described(
    v.array(
      CASE,
      must((name) => msg('{name} must be a list of cases.', { name })),
    ),
    'The cases that `hilo test` and the Test Explorer run.',
  ),
  testDefaults: described(
    v.partial(v.strictObject(CASE_DEFAULTS, MUST_BE.object)),
    'What holds for every case that does not say otherwise.',
  ),
  provided: described(
    TEXTS,
    "Source files to link with the program in tests. In grading they are the teacher's.",
  ),
  shared: described(
    TEXTS,
    "The only files and folders of the teacher's that a submission may read or include.",
  ),
};

export type TestCase = v.InferOutput<typeof CASE>;
export type CaseData = v.InferOutput<typeof DATA>;
export type RegisterValue = v.InferOutput<typeof REGISTER_VALUE>;
