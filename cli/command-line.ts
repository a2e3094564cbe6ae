import { Command, Option } from 'commander';
import { IMAGE_FORMATS, IMAGE_SECTIONS, OUTPUT_FORMATS } from '../core/formats/catalogue';
import { version } from '../package.json';
import { asm, type AsmFlags } from './commands/asm';
import { check, type CheckFlags } from './commands/check';
import { compare } from './commands/compare';
import { disasm, type DisasmFlags } from './commands/disasm';
import { fmt, type FmtFlags } from './commands/fmt';
import { run, type RunFlags } from './commands/run';
import { collect, parseChart, parseJobs, parseShard } from './flag-values';
import type { TestFlags } from './grading/main';
import { MARS_HELP, SPIM_HELP } from './imitations/help';
import { mars } from './imitations/mars';
import { spim } from './imitations/spim';
import { addOptionFlags } from './option-flags';
import { STANDARD_OUTPUT, writeAll } from './streams';

const FILES = 'The source files of one program. Without any, those that hilo.json lists.';

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  hilo ${line}`).join('\n')}`;
}

function allowPath(): Option {
  return new Option(
    '--allow-path <folder>',
    'Let the program use files in this folder too.',
  ).argParser(collect);
}

function imageFormat(): Option {
  return new Option('--format <name>', 'The format of an image, if it is not detected.').choices(
    IMAGE_FORMATS,
  );
}

const IMITATIONS = { mars, spim };

/** MARS's and SPIM's words are no flags of ours, so only leading `--allow-path`s are taken from them. */
function imitate(name: keyof typeof IMITATIONS, given: readonly string[]): never {
  const [words, allowed] = [[...given], new Array<string>()];
  while (words[0] === '--allow-path') allowed.push(words.splice(0, 2)[1] ?? '');
  process.exit(IMITATIONS[name](words, allowed));
}

/** Runs a command, which leaves its status in `process.exitCode`. */
export async function runCommandLine(words: readonly string[]): Promise<void> {
  const [name, ...rest] = words;
  const isImitation = name === 'mars' || name === 'spim';
  const wantsHelp = isImitation && (rest.length === 0 || /^(h|--?h(elp)?)$/.test(rest.join(' ')));
  if (isImitation && !wantsHelp) imitate(name, rest);
  const separator = words.indexOf('--');
  const ownWords = separator < 0 ? words : words.slice(0, separator);
  const programArguments = separator < 0 ? undefined : words.slice(separator + 1);
  const hilo = new Command('hilo')
    .description('Assemble, run and debug MIPS32 programs.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => writeAll(STANDARD_OUTPUT, text) })
    .addHelpText('after', examples('run hello.asm', 'help run'));

  // Declaring dozens of flags takes time, so only a command that may be given or asked about one gets them.
  const mayNeedFlags = name === 'help' || ownWords.some((word) => word.startsWith('-'));
  const withOptions = (command: string): Command =>
    mayNeedFlags && ownWords.includes(command)
      ? addOptionFlags(hilo.command(command))
      : hilo.command(command);

  withOptions('run')
    .description('Assemble, link and run a program, or run a memory image.')
    .usage('[options] [files...] [-- args...]')
    .argument('[files...]', FILES)
    .option('--report <file>', 'Write how the run ended, and the registers, as JSON.')
    .option('--trace <file>', 'Write a line for each write to a register or to memory.')
    .option(
      '--chart <first-last>',
      'The instructions that --pipeline charts, or none. The default is 1-30.',
      parseChart,
    )
    .option('--screenshot <file>', 'Write the bitmap display as a PNG when the run ends.')
    .addOption(allowPath())
    .addOption(imageFormat())
    .addHelpText(
      'after',
      examples(
        'run hello.asm',
        'run main.asm library.asm -- first second',
        'run --profile spim --max-steps 1000000 sort.s < input.txt',
        'run --pipeline --dcache 1024:16:2 sort.asm',
        'run --keys "dd{500}w{end}" --screenshot end.png game.asm',
      ),
    )
    .action(async (files: string[], flags: RunFlags) => {
      // Everything is written by now, and tidying up would only take time.
      process.exit(await run(files, programArguments, flags));
    });

  withOptions('test')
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
    .addOption(
      new Option('--settings <json>').argParser((text) => JSON.parse(text) as unknown).hideHelp(),
    )
    .addHelpText(
      'after',
      examples(
        'test',
        'test sum.asm --coverage',
        'test assignment --submissions class --csv grades.csv',
      ),
    )
    .action(async (paths: string[], flags: TestFlags) => {
      process.exit(await (await import('./grading/main')).runTests(paths, flags));
    });

  withOptions('compare')
    .description("Find where the log of your CPU's simulation first differs from HiLo.")
    .usage('[options] program... log')
    .argument('<files...>', 'The source files or the image, and then the log.')
    .addHelpText(
      'after',
      examples(
        'compare --profile buaa test.asm simulation.log',
        'compare --profile bare rom.hex cpu.txt',
      ),
    )
    .action((files: string[], flags: object) => {
      process.exitCode = compare(files, flags);
    });

  withOptions('asm')
    .description('Write a memory image or a listing.')
    .argument('[files...]', FILES)
    .addOption(
      new Option('--section <name>', 'What to write.').choices(IMAGE_SECTIONS).default('text'),
    )
    .addOption(
      new Option('--format <name>', 'How to write it.')
        .choices(Object.keys(OUTPUT_FORMATS))
        .default('hex'),
    )
    .option('-o, --output <file>', 'Write to a file instead of standard output.')
    .addHelpText(
      'after',
      examples(
        'asm --format listing sort.asm',
        'asm --profile bare --format coe -o rom.coe test.asm',
      ),
    )
    .action((files: string[], flags: AsmFlags) => {
      process.exitCode = asm(files, flags);
    });

  withOptions('disasm')
    .description('Turn a memory image back into source.')
    .argument('<file>', 'An image of a text section.')
    .addOption(imageFormat())
    .addHelpText('after', examples('disasm code.hex', 'disasm --profile bare rom.coe'))
    .action((file: string, flags: DisasmFlags) => {
      process.exitCode = disasm(file, flags);
    });

  withOptions('check')
    .description("Print a program's errors and warnings without running it.")
    .argument('[files...]', FILES)
    .option('--json', 'Print them as a JSON array.')
    .addHelpText('after', examples('check sort.asm', 'check --profile mars sort.asm'))
    .action((files: string[], flags: CheckFlags) => {
      process.exitCode = check(files, flags);
    });

  hilo
    .command('fmt')
    .description('Align the columns of source files in place, and name those that change.')
    .argument('[files...]', 'Source files. Without any, those that hilo.json lists.')
    .option('--check', 'Change nothing, and exit with status 1 if a file would change.')
    .addHelpText('after', examples('fmt sort.asm', 'fmt --check *.asm'))
    .action((files: string[], flags: FmtFlags) => {
      process.exitCode = fmt(files, flags);
    });

  hilo
    .command('lsp')
    .description('Serve the Language Server Protocol on standard input and output.')
    .option('--stdio', 'Use standard input and output, which is the only transport.')
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .addHelpText('after', examples('lsp --stdio'))
    .action(async () => (await import('../server/main')).serveLanguage());

  hilo
    .command('dap')
    .description('Serve the Debug Adapter Protocol on standard input and output.')
    .addOption(allowPath())
    .option('--untrusted', 'Confine .include to the same folders as file system calls.')
    .addHelpText('after', examples('dap'))
    .action(
      async ({
        allowPath = [],
        untrusted = false,
      }: {
        allowPath?: string[];
        untrusted?: boolean;
      }) =>
        (await import('../debugger/main')).serveDebugger({ allowedFolders: allowPath, untrusted }),
    );

  hilo
    .command('mars')
    .description("Take MARS 4.5's command line, and print as it does.")
    .usage('[words...] files... [pa args...]')
    .addHelpText(
      'after',
      MARS_HELP +
        examples(
          'mars nc sm ic 1000000 sort.asm < input.txt',
          'mars a dump .text HexText code.txt test.asm',
        ),
    );

  hilo
    .command('spim')
    .description("Take SPIM's command line, and print as it does.")
    .usage('[flags...] -file file [args...]')
    .addHelpText(
      'after',
      SPIM_HELP +
        examples('spim -file sort.s < input.txt', 'spim -exception_file traps.s -file main.s'),
    );

  await hilo.parseAsync(wantsHelp ? ['help', name] : ownWords, { from: 'user' });
}
