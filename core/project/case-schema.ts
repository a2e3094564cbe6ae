/** A test case, as `hilo.json` holds it. */
import * as v from 'valibot';
import { described, flag, OPTIONS, wholeNumber } from '../options/schema';

const TEXT = v.string('must be text');
const TEXTS = v.array(TEXT, 'must be a list of strings');
const WHOLE = wholeNumber(-(2 ** 31), 2 ** 32 - 1, 'must be a whole number of 32 bits');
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
    v.strictObject({ space: wholeNumber(1, 2 ** 24, 'must be a number of bytes, up to 16 MB') }),
  ],
  'must be a word, a list of words, a string, or such as {"byte": [1, 2]} or {"space": 16}',
);

const REGISTER_VALUE = v.union(
  [v.number(), v.string(), v.strictObject({ double: v.number() })],
  'must be a number, an address such as "array+4", or such as {"double": 1.5}',
);

const MEMORY = v.record(v.string(), DATA, 'must be an object');
const REGISTERS = v.record(
  v.pipe(v.string(), v.regex(/^\$?(\w{1,4})$/, 'must be a register, such as "$a0"')),
  REGISTER_VALUE,
  'must be an object',
);

export const EXPECTATIONS = {
  output: described(TEXT, 'What the program must print.'),
  exitCode: described(
    v.pipe(v.number('must be a number'), v.integer('must be whole')),
    'The exit code. Without it, any will do.',
  ),
  registers: described(REGISTERS, 'What registers must hold at the end.'),
  memory: described(MEMORY, 'What memory must hold at the end, by label or address.'),
};

export const CASE_DEFAULTS = {
  points: described(
    v.pipe(v.number('must be a number'), v.minValue(0, 'must not be negative')),
    'What passing is worth. The default is 1.',
  ),
  match: described(
    v.picklist(
      ['trimmed', 'exact', 'words', 'contains'],
      'must be trimmed, exact, words or contains',
    ),
    'How output is compared. The default, trimmed, ignores white space at the ends of lines and at the end.',
  ),
  tolerance: described(
    v.pipe(v.number('must be a number'), v.minValue(0, 'must not be negative')),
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
    v.partial(v.strictObject(EXPECTATIONS, 'must be an object')),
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

const CASE = v.partial(v.strictObject(CASE_ENTRIES, 'must be an object'));

export const TEST_ENTRIES = {
  tests: described(
    v.array(CASE, 'must be a list of cases'),
    'The cases that `hilo test` and the Test Explorer run.',
  ),
  testDefaults: described(
    v.partial(v.strictObject(CASE_DEFAULTS, 'must be an object')),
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
