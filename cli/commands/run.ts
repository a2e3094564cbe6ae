import type { Program } from '../../core/assembler/program';
import { Engine, type Stop } from '../../core/engine/engine';
import type { ImageFormat } from '../../core/formats/catalogue';
import { configuredDisplay, frameOf, framePixels } from '../../core/machine/devices/display';
import { isLimit } from '../../core/machine/fault';
import { Machine } from '../../core/machine/machine';
import { NOT_RUN, type RunReport, runReport } from '../../core/machine/report';
import { displayOrDefault } from '../../core/options/display';
import { type Options, PIPELINE_OPTIONS } from '../../core/options/schema';
import { commandHost } from '../command-host';
import { ExitStatus } from '../exit';
import { faultText } from '../fault-output';
import { load, type Loaded, printDiagnostics, requireProgram } from '../loading';
import { StandardConsole } from '../standard-console';
import { writeFile } from '../streams';
import { Watchers, type WatchFlags } from '../watching';

export interface RunFlags extends WatchFlags {
  report?: string;
  screenshot?: string;
  allowPath?: string[];
  format?: ImageFormat;
}

/** Output is flushed between slices, so a slice should be short to a reader. */
const SLICE = 5_000_000;

/** An observer that stops the run has seen all that it wants, which is as good as an exit. */
export function runToEnd(
  engine: Engine,
  flush: () => void,
): Extract<Stop, { reason: 'exited' | 'fault' }> {
  for (;;) {
    const stop = engine.run(SLICE);
    flush();
    if (stop.reason === 'exited' || stop.reason === 'fault') return stop;
    if (stop.reason === 'observer') return { reason: 'exited', exitCode: 0 };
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
  const engine = new Engine(machine);
  const watchers = new Watchers(machine, console, loaded, flags);
  engine.observer = watchers.observer;
  const stop = runToEnd(engine, () => {
    console.flush();
    watchers.flush();
  });
  if (flags.screenshot !== undefined) await writeScreenshot(machine, flags.screenshot);
  if (stop.reason === 'exited')
    return { ...runReport(machine, 'exited', stop.exitCode), ...watchers.finish() };
  printDiagnostics(faultText(machine, stop.fault, loaded.pathOf));
  const status = isLimit(stop.fault) ? 'limit' : 'fault';
  return { ...runReport(machine, status, ExitStatus[status]), ...watchers.finish() };
}

/** A flag that says how a model works also asks for that model. */
function withImplied(flags: RunFlags): RunFlags & Options {
  const given = (names: readonly string[]): true | undefined =>
    names.some((name) => name in flags) || undefined;
  return {
    pipeline: given([...Object.keys(PIPELINE_OPTIONS), 'chart']),
    stats: given(['weights']),
    ...flags,
  };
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
  const loaded = load(files, withImplied(flags), { image: flags.format ?? 'detect' });
  if (!loaded.program) finish({ ...NOT_RUN, exitCode: ExitStatus.rejected });
  return finish(await execute(requireProgram(loaded), loaded, args ?? loaded.project.args, flags));
}
