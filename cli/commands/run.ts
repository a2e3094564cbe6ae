import type { Program } from '../../core/assembler/program';
import { Engine, type Stop } from '../../core/engine/engine';
import type { ImageFormat } from '../../core/formats/catalogue';
import { configuredDisplay, frameOf, framePixels } from '../../core/machine/devices/display';
import { isLimit } from '../../core/machine/fault';
import { Machine } from '../../core/machine/machine';
import { NOT_RUN, type RunReport, runReport } from '../../core/machine/report';
import { Checks } from '../../core/observers/checks/checks';
import { displayOrDefault } from '../../core/options/display';
import { commandHost } from '../command-host';
import { ExitStatus } from '../exit';
import { faultText } from '../fault-output';
import { diagnosticLines, load, type Loaded, requireProgram } from '../loading';
import { StandardConsole } from '../standard-console';
import { STANDARD_ERROR, writeAll, writeFile } from '../streams';

export interface RunFlags {
  report?: string;
  screenshot?: string;
  allowPath?: string[];
  format?: ImageFormat;
}

/** Output is flushed between slices, so a slice should be short to a reader. */
const SLICE = 5_000_000;

function runToEnd(
  machine: Machine,
  console: StandardConsole,
  { pathOf }: Loaded,
): Extract<Stop, { reason: 'exited' | 'fault' }> {
  const engine = new Engine(machine);
  if (machine.program.options.checks) {
    engine.observer = new Checks(machine, (warning) => {
      console.flush();
      writeAll(STANDARD_ERROR, diagnosticLines([warning], pathOf));
    });
  }
  for (;;) {
    const stop = engine.run(SLICE);
    console.flush();
    if (stop.reason === 'exited' || stop.reason === 'fault') return stop;
  }
}

async function writeScreenshot(machine: Machine, file: string): Promise<void> {
  const { encodePng } = await import('../host/png');
  const display = displayOrDefault(configuredDisplay(machine.program));
  const frame = frameOf(machine, display);
  if (frame) writeFile(file, encodePng(framePixels(machine, frame), frame.columns, display));
}

async function execute(
  program: Program,
  loaded: Loaded,
  args: readonly string[],
  flags: RunFlags,
): Promise<RunReport> {
  const console = new StandardConsole();
  const host = commandHost(console, loaded.project.files, flags.allowPath);
  const machine = new Machine(program, host, args);
  const stop = runToEnd(machine, console, loaded);
  if (flags.screenshot !== undefined) await writeScreenshot(machine, flags.screenshot);
  if (stop.reason === 'exited') return runReport(machine, 'exited', stop.exitCode);
  writeAll(STANDARD_ERROR, faultText(machine, stop.fault, loaded.pathOf));
  const status = isLimit(stop.fault) ? 'limit' : 'fault';
  return runReport(machine, status, ExitStatus[status]);
}

export async function run(
  files: readonly string[],
  args: readonly string[] | undefined,
  flags: RunFlags,
): Promise<number> {
  const finish = (report: RunReport): number => {
    if (flags.report !== undefined) writeFile(flags.report, `${JSON.stringify(report, null, 2)}\n`);
    return report.exitCode;
  };
  const loaded = load(files, flags, { image: flags.format ?? 'detect' });
  if (!loaded.program) finish({ ...NOT_RUN, exitCode: ExitStatus.rejected });
  return finish(await execute(requireProgram(loaded), loaded, args ?? loaded.project.args, flags));
}
