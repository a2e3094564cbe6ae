/** Finds out which files and options make up a program, alike for every way of using HiLo. */
import path from 'node:path';
import type { Diagnostic } from '../../../core/base/diagnostics/diagnostic';
import type { SourceHost } from '../../../core/base/host';
import type { SourceFile } from '../../../core/base/source';
import { DEFAULTS, mergeOptions } from '../../../core/options/profiles';
import { OPTIONS, type Options } from '../../../core/options/schema';
import {
  type ParsedProject,
  parseProjectFile,
  PROJECT_FILE_NAME,
} from '../../../core/project/project-file';
import { loadSource } from '../../../core/syntax/loading';
import { findDocument, isSameFile } from './file-identity';
import { isUri } from './paths';
import { unreadable } from './unreadable-file';

export interface ProjectRequest {
  /** Absolute paths. With none, or with one that `hilo.json` lists, its files are used. */
  files: readonly string[];
  host: SourceHost;
  /** Flags or launch attributes, which override `hilo.json`. */
  overrides?: Options;
  /** An editor's settings, which `hilo.json` overrides. */
  settings?: Options;
}

type Layers = Pick<ProjectRequest, 'overrides' | 'settings'>;

export interface Project {
  files: readonly string[];
  /** Those of the files that a test brings. If one of them has `main`, the program starts there. */
  provided?: readonly string[];
  options: Options;
  args: readonly string[];
  /** Where `hilo.json` is, if there is one. */
  path?: string;
  /** What is wrong with `hilo.json`. */
  diagnostics: Diagnostic[];
}

function findProjectFile(
  host: SourceHost,
  folder: string,
  encoding: string | undefined,
): SourceFile | undefined {
  const file = path.join(folder, PROJECT_FILE_NAME);
  const found = loadSource(host, file, { ...DEFAULTS, encoding });
  if (typeof found !== 'string') return found;
  if (found === 'too-large') throw unreadable(file, found);
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findProjectFile(host, parent, encoding);
}

/** A `hilo.json` that names an encoding may be written in it too. */
function loadProjectFile(
  host: SourceHost,
  folder: string,
  { overrides, settings }: Layers,
): SourceFile | undefined {
  const source = findProjectFile(host, folder, overrides?.encoding ?? settings?.encoding);
  if (!source?.origin.guess || overrides?.encoding !== undefined) return source;
  const { encoding } = parseProjectFile(source).project;
  return encoding === undefined ? source : findProjectFile(host, folder, encoding);
}

/** Makes the paths among some options absolute. */
function withPathsFrom(folder: string, options: Options = {}): Options {
  const { handler } = options;
  return handler === undefined ? options : { ...options, handler: findDocument(handler, folder) };
}

/** The nearest `hilo.json` at or above a folder, and the options that it makes with the other layers. */
export function readProject(
  host: SourceHost,
  folder: string | undefined,
  layers: Layers,
): ParsedProject & { source: SourceFile | undefined; options: Options } {
  const { overrides, settings } = layers;
  const source = folder === undefined ? undefined : loadProjectFile(host, folder, layers);
  const parsed: ParsedProject = source
    ? parseProjectFile(source)
    : { project: {}, diagnostics: [] };
  const own = Object.entries(parsed.project).filter(([name]) => name in OPTIONS);
  const options = mergeOptions(
    withPathsFrom(folder ?? '.', settings),
    withPathsFrom(path.dirname(source?.path ?? ''), Object.fromEntries(own)),
    withPathsFrom('.', overrides),
  );
  return { ...parsed, source, options };
}

/** The files, and then the exception handler that the options link with them. */
export function withHandler(files: readonly string[], { handler }: Options): readonly string[] {
  return handler === undefined ? files : [...files, handler];
}

export function resolveProject({ files, host, ...layers }: ProjectRequest): Project {
  const [first] = files;
  const folder = first === undefined ? path.resolve() : path.dirname(first);
  const { project, source, options, diagnostics } = readProject(
    host,
    first !== undefined && isUri(first) ? undefined : folder,
    layers,
  );
  const listed = (project.files ?? []).map((name) =>
    findDocument(name, path.dirname(source?.path ?? '')),
  );
  // The file keeps the name that the user knows it by.
  const named = listed.map((file) =>
    first !== undefined && isSameFile(file, first) ? first : file,
  );
  const isListed = files.length === 1 && named.includes(first ?? '');
  const sources = first === undefined || isListed ? named : files;
  return {
    files: sources.length > 0 ? withHandler(sources, options) : sources,
    options,
    args: project.args ?? [],
    path: source?.path,
    diagnostics,
  };
}
