/** The flags of `hilo test`. Its work is in ../grading, which is loaded only when needed. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { allowPath, collect, examples } from '../declaring';
import type { TestFlags } from '../grading/main';
import { l10n } from '../language';

function parseShard(text: string): TestFlags['shard'] {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError(l10n.t('It must be I/N, with I from 1 to N, such as 2/4.'));
}

function parseJobs(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError(l10n.t('It must be a whole number from 1 to 999.'));
}

function parseSettings(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError(l10n.t('It must be JSON.'));
  }
}

export function declareTest(command: Command): void {
  command
    .description("Run a program's test cases, or grade a class with them.")
    .argument(
      '[paths...]',
      'The folder of the cases, or the files of the program. The default is this folder.',
    )
    .option('--case <name>', 'Run only this case. It may be repeated.', collect)
    .option('--cases <folder>', 'Take the NAME.in and NAME.out pairs from here.')
    .option('--coverage', 'Say which lines no case ran.')
    .option('--submissions <folder>', "Grade each student's folder or file in this folder.")
    .addOption(
      new Option('--submission <folder>', "Grade one student's folder.").conflicts('submissions'),
    )
    .option('--jobs <n>', 'How many to grade at once. The default is one for each core.', parseJobs)
    .option('--shard <i/n>', 'Grade only every n-th submission, from the i-th.', parseShard)
    .option('--json <file>', 'Write the results as JSON. For these four, - is standard output.')
    .option('--junit <file>', 'Write them as JUnit XML.')
    .option('--csv <file>', 'Write a gradebook.')
    .option(
      '--gradescope <path>',
      "Write Gradescope's results.json, or for a class a folder of them.",
    )
    .addOption(allowPath())
    .addOption(new Option('--settings <json>').argParser(parseSettings).hideHelp())
    .addHelpText(
      'after',
      examples(
        'test',
        'test sum.asm --coverage',
        'test assignment --submissions class --csv grades.csv',
      ),
    )
    .action(async (paths: string[], flags: TestFlags) => {
      process.exit(await (await import('../grading/main')).runTests(paths, flags));
    });
}
