import { Command } from 'commander';
import { version } from '../package.json';
import { declareAsm } from './commands/asm';
import { declareCheck } from './commands/check';
import { declareCompare } from './commands/compare';
import { declareDisasm } from './commands/disasm';
import { declareFmt } from './commands/fmt';
import { declareMars, declareSpim, imitate } from './commands/imitations';
import { declareRun } from './commands/run';
import { declareDap, declareLsp } from './commands/servers';
import { declareTest } from './commands/test';
import { examples, TRANSLATED_HELP } from './declaring';
import { addOptionFlags } from './option-flags';
import { STANDARD_OUTPUT, writeAll } from './streams';

/** Runs a command, which leaves its status in `process.exitCode`. */
export async function runCommandLine(words: readonly string[]): Promise<void> {
  const [name, ...rest] = words;
  const isImitation = name === 'mars' || name === 'spim';
  const wantsHelp = isImitation && (rest.length === 0 || /^(h|--?h(elp)?)$/.test(rest.join(' ')));
  if (isImitation && !wantsHelp) imitate(name, rest);
  // For the other commands, `--` only ends the flags.
  const separator =
    name === 'run' ? words.findIndex((word) => word === '--' || word === '--args') : -1;
  const ownWords = separator < 0 ? words : words.slice(0, separator);
  const hilo = new Command('hilo')
    .description('Assemble, run, debug and grade MIPS32 programs.')
    .version(version)
    .exitOverride()
    .configureHelp(TRANSLATED_HELP)
    .configureOutput({ writeOut: (text) => writeAll(STANDARD_OUTPUT, text) })
    .addHelpText('after', examples('run hello.asm', 'help run'));

  // Declaring dozens of flags takes time, so only a command that may be given or asked about one gets them.
  const mayNeedFlags = name === 'help' || ownWords.some((word) => word.startsWith('-'));
  const withOptions = (command: string): Command =>
    mayNeedFlags && ownWords.includes(command)
      ? addOptionFlags(hilo.command(command))
      : hilo.command(command);

  declareRun(withOptions('run'), separator < 0 ? undefined : words.slice(separator + 1));
  declareTest(withOptions('test'));
  declareCompare(withOptions('compare'));
  declareAsm(withOptions('asm'));
  declareDisasm(withOptions('disasm'));
  declareCheck(withOptions('check'));
  declareFmt(hilo.command('fmt'));
  declareLsp(hilo.command('lsp'));
  declareDap(hilo.command('dap'));
  declareMars(hilo.command('mars'));
  declareSpim(hilo.command('spim'));
  await hilo.parseAsync(wantsHelp ? ['help', name] : ownWords, { from: 'user' });
}
