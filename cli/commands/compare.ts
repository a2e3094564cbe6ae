import { type Command } from 'commander';
import path from 'node:path';
import { formatLocation } from '../../core/base/diagnostics/diagnostic';
import { Engine } from '../../core/engine/engine';
import { isLimit } from '../../core/machine/fault';
import { Machine } from '../../core/machine/machine';
import { SourceMap } from '../../core/program/source-map';
import { readAscii, sourcesOn } from '../../core/project/sources';
import { Comparison } from '../../core/trace/comparison';
import { DISK } from '../../platform/node/disk';
import { commandHost } from '../command-host';
import { examples } from '../declaring';
import { ExitStatus, Failure } from '../exit';
import { faultText, quotedLine } from '../fault-output';
import { load, printDiagnostics, requireProgram } from '../loading';
import { runToEnd } from '../running';
import { StandardConsole } from '../standard-console';
import { STANDARD_OUTPUT } from '../streams';

/** The last name is the log's, and the others are the program's. */
function compare(names: readonly string[], flags: object): number {
  const logName = names.at(-1);
  if (logName === undefined) throw new Failure(ExitStatus.usage, 'Name a program and a log.');
  const log = readAscii(sourcesOn(DISK), path.resolve(logName));
  const loaded = load(names.slice(0, -1), flags, { image: 'detect' });
  const program = requireProgram(loaded);
  const console = new StandardConsole();
  const machine = new Machine(program, commandHost(console, loaded.reach), loaded.project.args);
  const comparison = new Comparison(machine, log);
  const engine = new Engine(machine);
  engine.observer = comparison.tracer;
  const stop = runToEnd(engine, () => console.flush());
  if (stop.reason === 'fault') printDiagnostics(faultText(machine, stop.fault, loaded.pathOf));

  const { isSame, message, at } = comparison.verdict;
  const span = at && new SourceMap(program).statementAt(at.pc)?.span;
  const text = span
    ? `${formatLocation(span, loaded.pathOf(span))}: error: ${message} [divergence]\n${quotedLine(span)}`
    : message;
  printDiagnostics(`${text}\n`, STANDARD_OUTPUT);
  if (!isSame) return ExitStatus.different;
  return stop.reason === 'fault' && !isLimit(stop.fault) ? ExitStatus.fault : ExitStatus.success;
}

export function declareCompare(command: Command): void {
  command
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
}
