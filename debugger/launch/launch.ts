/** From the arguments of a launch request to a program that is ready to run. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { withoutSuppressed } from '../../core/analysis/suppression';
import type { AssemblyResult } from '../../core/assembler/assemble';
import { diagnosticLine, isError } from '../../core/base/diagnostics/diagnostic';
import { withFiles } from '../../core/base/file-system';
import { msg } from '../../core/base/message';
import { configuredDisplay } from '../../core/machine/devices/display';
import { formatDisplay } from '../../core/options/display';
import { explainIssue } from '../../core/options/requirements';
import type { Options } from '../../core/options/schema';
import type { SpeedChoice } from '../../core/options/speeds';
import { pickOptions, quotedName } from '../../core/options/validation';
import type { Program } from '../../core/program/program';
import { buildProject } from '../../core/project/build';
import type { TestCase } from '../../core/project/case-schema';
import type { FileReach } from '../../core/project/confinement';
import { findDocument } from '../../core/project/file-identity';
import { resolveProject } from '../../core/project/project';
import { buildWithSiblings, type LinkedResult } from '../../core/project/sibling-files';
import { readAscii, sourcesOn } from '../../core/project/sources';
import { UnreadableFile } from '../../core/project/unreadable-file';
import type { Client } from '../client/client';
import { RequestError } from '../errors';
import {
  CLIENT_ATTRIBUTE,
  type ClientLaunch,
  type Permissions,
  type SavedDisplay,
} from '../protocol';
import { LAUNCH_SCHEMA } from './schema';
import { findTest } from './test-launch';

export type LaunchArguments = DebugProtocol.LaunchRequestArguments & {
  [CLIENT_ATTRIBUTE]?: ClientLaunch;
};

export interface Launch {
  program: Program;
  /** What the options or comments say of the display, before the user's own choice. */
  configuredDisplay: string | undefined;
  args: readonly string[];
  stdin: string | undefined;
  stopOnEntry: boolean;
  speed: SpeedChoice;
  guessesDisplay: boolean;
  /** The files that were linked because the program uses their names. */
  siblings: readonly string[];
  noDebug: boolean;
  /** The options of the models, if the client is showing them. */
  models: Options | undefined;
  /** A CPU's log to compare the run with. */
  log: string | undefined;
  testCase: TestCase | undefined;
  hasTerminal: boolean;
  reach: FileReach;
}

function optionsIn(values: object): Options {
  const picked = pickOptions(values);
  if ('options' in picked) return picked.options;
  throw new RequestError('badLaunch', picked.problem(quotedName));
}

/** A cache that is null is turned off, even if the program's own options ask for it. */
export function modelOptionsIn(values: { icache?: unknown; dcache?: unknown }): Options {
  const off = (['icache', 'dcache'] as const).filter((name) => values[name] === null);
  const cleared = Object.fromEntries(off.map((name) => [name, undefined]));
  return { ...optionsIn({ ...values, ...cleared }), ...cleared };
}

function requireProgram(
  { program, diagnostics, options }: AssemblyResult,
  client: Client,
  hasTerminal: boolean,
): Program {
  for (const found of withoutSuppressed(diagnostics, options.ignore ?? [])) {
    client.printLine(
      isError(found) ? 'stderr' : 'console',
      diagnosticLine(found, found.span.source.name),
      found.span,
    );
  }
  if (program) return program;
  const first = diagnostics.find(isError) ?? diagnostics[0];
  if (!first) throw new RequestError('notAssembled', msg('The program does not assemble.'));
  const { source, start } = first.span;
  if (hasTerminal)
    client.notify('hilo/rejected', { path: source.path, ...source.positionAt(start) });
  // A client that goes to the error needs no dialog as well.
  throw new RequestError('notAssembled', diagnosticLine(first, source.name), !hasTerminal);
}

function withSavedDisplay(
  program: Program,
  saved: SavedDisplay | undefined,
): Pick<Launch, 'program' | 'configuredDisplay'> {
  const settings = configuredDisplay(program);
  const configured = settings && formatDisplay(settings);
  const display =
    saved && (saved.isEarly || saved.over === configured) ? saved.chosen : program.options.display;
  return {
    program: { ...program, options: { ...program.options, display } },
    configuredDisplay: configured,
  };
}

export async function prepareLaunch(
  given: LaunchArguments,
  client: Client,
  permissions: Permissions,
): Promise<Launch> {
  const { files } = client.platform;
  files.forget();
  try {
    return await withFiles(files, () => readLaunch(given, client, permissions));
  } catch (error) {
    throw error instanceof UnreadableFile
      ? new RequestError('unreadableFile', error.explanation)
      : error;
  }
}

/** It tells the client nothing until it has read every file, since a pending one makes it start again. */
function readLaunch(given: LaunchArguments, client: Client, permissions: Permissions): Launch {
  const parsed = v.safeParse(LAUNCH_SCHEMA, given);
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw new RequestError(
      'badLaunch',
      explainIssue(issue, quotedName(String(issue.path?.[0].key))),
    );
  }
  const { program, files = [], args, stdin, speed, stopOnEntry, compare, test } = parsed.output;
  const { platform } = client;
  const disk = platform.files;
  const { path } = disk;
  const cwd = platform.pathOfUri(parsed.output.cwd ?? '.');
  const find = (name: string): string => findDocument(disk, platform.pathOfUri(name), cwd);
  const {
    terminal = false,
    unsaved = {},
    settings = {},
    display,
    guessesDisplay = false,
    speed: savedSpeed = 'full',
    models,
  } = given[CLIENT_ATTRIBUTE] ?? {};
  const { handler, ...others } = optionsIn(given);
  const overrides = { ...others, handler: handler && find(handler) };
  const layers = { overrides, settings: optionsIn(settings) };
  const tested =
    test === undefined ? undefined : findTest(disk, test, { folder: path.resolve(cwd), ...layers });
  const names = program === undefined ? files : [program, ...files];
  const paths = tested?.project.files ?? names.map(find);
  if (paths.length === 0)
    throw new RequestError('badLaunch', msg('Set "program" to the file to run.'));

  // A case's files are named by hilo.json, which cannot widen what the program may reach.
  const folders = tested
    ? [cwd]
    : paths.filter((file) => !disk.isBuffer(file)).map((file) => path.dirname(file));
  const allowedFolders = [...folders, ...permissions.allowedFolders];
  const unsavedByKey = new Map(
    Object.entries(unsaved).map(([name, text]) => [disk.keyOf(name), text]),
  );
  const host = sourcesOn(disk, {
    unsavedText: (file) => unsavedByKey.get(disk.keyOf(file)),
    confinedTo: permissions.untrusted ? allowedFolders : undefined,
    workingFolder: cwd,
  });
  const project = tested?.project ?? resolveProject({ files: paths, disk, host, ...layers });
  const build = (tested ? buildProject : buildWithSiblings)(
    project,
    { disk, host },
    { image: 'detect' },
  );
  const built: LinkedResult = { siblings: [], searched: [], ...build };
  const [first] = project.files;
  const log = compare === undefined || !built.program ? undefined : readAscii(host, find(compare));
  const noDebug = given.noDebug === true;
  return {
    ...withSavedDisplay(requireProgram(built, client, terminal), display),
    args: args ?? project.args,
    stdin: stdin ?? (tested && (tested.testCase.input ?? '')),
    stopOnEntry: stopOnEntry === true && !noDebug,
    speed: speed ?? savedSpeed,
    guessesDisplay,
    siblings: built.siblings.map(({ name }) => name),
    noDebug,
    models: models && modelOptionsIn(models),
    log,
    testCase: tested?.testCase,
    hasTerminal: terminal,
    reach: {
      baseFolder: first === undefined || disk.isBuffer(first) ? cwd : path.dirname(first),
      workingFolder: cwd,
      allowedFolders,
    },
  };
}
