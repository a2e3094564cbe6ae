/** Finds out which files and options make up a program, alike for every way of using HiLo. */
import type { Diagnostic } from '../base/diagnostics/diagnostic';
import type { FileSystem } from '../base/file-system';
import type { SourceHost } from '../base/host';
import type { SourceFile } from '../base/source';
import { DEFAULTS, mergeOptions } from '../options/profiles';
import { OPTIONS, type Options } from '../options/schema';
import { loadSource } from '../syntax/loading';
import { findDocument, isSameFile } from './file-identity';
import { PROJECT_FILE_NAME } from './file-roles';
import { type ParsedProject, parseProjectFile } from './project-file';
import { sourcesOn } from './sources';
import { unreadable } from './unreadable-file';

/** The file system, and the view of it through which sources are read. */
export interface ProjectFiles {
  disk: FileSystem;
  host: SourceHost;
}

/** The files as they are saved, with no limit on which may be read. */
export function savedFiles(disk: FileSystem): ProjectFiles {
  return { disk, host: sourcesOn(disk) };
}

export interface ProjectRequest extends ProjectFiles {
  /** Absolute paths. With none, or with one that `hilo.json` lists, its files are used. */
  files: readonly string[];
  /** Flags or launch attributes, which override `hilo.json`. */
  overrides?: Options;
  /** An editor's settings, which `hilo.json` overrides. */
  settings?: Options;
}

/** Where to look for `hilo.json`, and the options that lie over and under it. */
type ProjectContext = Omit<ProjectRequest, 'files'>;

export interface Project {
  files: readonly string[];
  /** Those of the files that a test brings. If one of them has `main`, the program starts there. */
  provided?: readonly string[];
  /** Whether `hilo.json` gave the files. */
  isListed?: boolean;
  options: Options;
  args: readonly string[];
  /** Where `hilo.json` is, if there is one. */
  path?: string;
  /** What is wrong with `hilo.json`. */
  diagnostics: Diagnostic[];
}

function findProjectFile(
  context: ProjectContext,
  folder: string,
  encoding: string | undefined,
): SourceFile | undefined {
  const { path } = context.disk;
  const file = path.join(folder, PROJECT_FILE_NAME);
  const found = loadSource(context.host, file, { ...DEFAULTS, encoding });
  if (typeof found !== 'string') return found;
  if (found === 'too-large' || (found === 'failed' && context.disk.isRemote))
    throw unreadable(file, found);
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findProjectFile(context, parent, encoding);
}

/** A `hilo.json` that names an encoding may be written in it too. */
function loadProjectFile(context: ProjectContext, folder: string): SourceFile | undefined {
  const { overrides, settings } = context;
  const source = findProjectFile(context, folder, overrides?.encoding ?? settings?.encoding);
  if (!source?.origin.guess || overrides?.encoding !== undefined) return source;
  const { encoding } = parseProjectFile(source).project;
  return encoding === undefined ? source : findProjectFile(context, folder, encoding);
}

/** Makes the paths among some options absolute. */
function withPathsFrom(disk: FileSystem, folder: string, options: Options = {}): Options {
  const { handler } = options;
  return handler === undefined
    ? options
    : { ...options, handler: findDocument(disk, handler, folder) };
}

/** The nearest `hilo.json` at or above a folder, and the options that it makes with the other layers. */
export function readProject(
  context: ProjectContext,
  folder: string | undefined,
): ParsedProject & { source: SourceFile | undefined; options: Options } {
  const { disk, overrides, settings } = context;
  const source = folder === undefined ? undefined : loadProjectFile(context, folder);
  const parsed: ParsedProject = source
    ? parseProjectFile(source)
    : { project: {}, diagnostics: [] };
  const own = Object.entries(parsed.project).filter(([name]) => name in OPTIONS);
  const options = mergeOptions(
    withPathsFrom(disk, folder ?? '.', settings),
    withPathsFrom(disk, disk.path.dirname(source?.path ?? '.'), Object.fromEntries(own)),
    withPathsFrom(disk, '.', overrides),
  );
  return { ...parsed, source, options };
}

/** The files, and then the exception handler that the options link with them. */
export function withHandler(files: readonly string[], { handler }: Options): readonly string[] {
  return handler === undefined ? files : [...files, handler];
}

export function resolveProject({ files, ...context }: ProjectRequest): Project {
  const { disk } = context;
  const { path } = disk;
  const [first] = files;
  const folder = first === undefined ? path.resolve() : path.dirname(first);
  const { project, source, options, diagnostics } = readProject(
    context,
    first !== undefined && disk.isBuffer(first) ? undefined : folder,
  );
  const listed = (project.files ?? []).map((name) =>
    findDocument(disk, name, path.dirname(source?.path ?? '.')),
  );
  // The file keeps the name that the user knows it by.
  const named = listed.map((file) =>
    first !== undefined && isSameFile(disk, file, first) ? first : file,
  );
  const isListed = first === undefined || (files.length === 1 && named.includes(first));
  const sources = isListed ? named : files;
  return {
    files: sources.length > 0 ? withHandler(sources, options) : sources,
    isListed,
    options,
    args: project.args ?? [],
    path: source?.path,
    diagnostics,
  };
}
