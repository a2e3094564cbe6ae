import * as v from 'valibot';
import { msg } from '../../core/base/message';
import { must, MUST_BE } from '../../core/options/requirements';
import { OPTIONS } from '../../core/options/schema';

function strings(description: string) {
  return v.pipe(v.array(v.string(MUST_BE.texts), MUST_BE.texts), v.description(description));
}

function text(description: string) {
  return v.pipe(v.string(MUST_BE.text), v.description(description));
}

export const SPEED = v.pipe(
  v.number(MUST_BE.number),
  v.minValue(
    1,
    must((name) => msg('{name} must be at least 1.', { name })),
  ),
  v.description('Run at most this many instructions a second.'),
);

/** The attributes that a user writes in `launch.json`. */
export const LAUNCH_SCHEMA = v.partial(
  v.object({
    program: text('The source file or memory image to run.'),
    files: strings('More source files to link with the program.'),
    args: strings('The arguments that the program receives.'),
    stopOnEntry: v.pipe(
      v.boolean(MUST_BE.flag),
      v.description('Stop before the first instruction.'),
    ),
    stdin: text('The whole of the input, instead of typing it.'),
    cwd: text(
      'The folder that relative paths in these attributes start from. A program looks here too for a file to read.',
    ),
    test: text('The name of a test case in cwd, which gives the program and its input.'),
    speed: SPEED,
    compare: text("The log of a CPU's simulation. The run stops where it first differs."),
    ...OPTIONS,
  }),
);
