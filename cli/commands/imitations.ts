import { type Command } from 'commander';
import { examples } from '../declaring';
import { MARS_HELP, SPIM_HELP } from '../imitations/help';
import { mars } from '../imitations/mars';
import { spim } from '../imitations/spim';

const IMITATIONS = { mars, spim };

/** MARS's and SPIM's words are no flags of ours, so only leading `--allow-path`s are taken from them. */
export function imitate(name: keyof typeof IMITATIONS, given: readonly string[]): never {
  const [words, allowed] = [[...given], new Array<string>()];
  while (words[0] === '--allow-path') allowed.push(words.splice(0, 2)[1] ?? '');
  process.exit(IMITATIONS[name](words, allowed));
}

export function declareMars(command: Command): void {
  command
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
}

export function declareSpim(command: Command): void {
  command
    .description("Take SPIM's command line, and print as it does.")
    .usage('[flags...] -file file [args...]')
    .addHelpText(
      'after',
      SPIM_HELP +
        examples('spim -file sort.s < input.txt', 'spim -exception_file traps.s -file main.s'),
    );
}
