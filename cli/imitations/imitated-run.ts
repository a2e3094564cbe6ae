/** What standing in for MARS and for SPIM have in common. Neither heeds `hilo.json`. */
import path from 'node:path';
import type { AssemblyResult } from '../../core/assembler/assemble';
import { Engine } from '../../core/engine/engine';
import { Machine } from '../../core/machine/machine';
import { mergeOptions } from '../../core/options/profiles';
import type { Options } from '../../core/options/schema';
import type { Program } from '../../core/program/program';
import { buildProject } from '../../core/project/build';
import { savedFiles, withHandler } from '../../core/project/project';
import { DISK } from '../../platform/node/disk';
import { commandHost, reachOf } from '../command-host';
import { StandardConsole } from '../standard-console';

export function assembleFiles(names: readonly string[], options: Options): AssemblyResult {
  const files = withHandler(names, options).map((name) => path.resolve(name));
  return buildProject(
    { files, options: mergeOptions(options), args: [], diagnostics: [] },
    savedFiles(DISK),
  );
}

/** Both open a program's files from the working folder. `typed` are the sources that the user named. */
export function startProgram(
  program: Program,
  typed: readonly string[],
  args: readonly string[],
  allowed: readonly string[],
): { engine: Engine; console: StandardConsole } {
  const console = new StandardConsole();
  const host = commandHost(console, reachOf('.', typed), allowed);
  return {
    engine: new Engine(new Machine(program, host, args)),
    console,
  };
}
