/** Links a lone file with the files beside it that define what it lacks, as MARS can a whole folder. */
import type { AssemblyResult } from '../assembler/assemble';
import { START_LABEL } from '../assembler/entry';
import { Suspended } from '../base/host';
import { type Message, msg } from '../base/message';
import type { SourceFile } from '../base/source';
import type { Program } from '../program/program';
import { loadSource } from '../syntax/loading';
import { buildProject, type BuildSettings } from './build';
import { isSameFile } from './file-identity';
import { isSourceName } from './file-roles';
import { pathsIn } from './folders';
import type { Project, ProjectFiles } from './project';

/** A folder with more sources than this is a collection, and no one program. */
const MOST_SIBLINGS = 40;
const ENTRY_NAMES = ['main', START_LABEL];

export interface LinkedResult extends AssemblyResult {
  /** The files that were added to the project's. */
  siblings: SourceFile[];
  /** The files that were searched, in which an edit may change the result. */
  searched: SourceFile[];
}

export function linkedWith(names: readonly string[]): Message {
  return msg('Linked with {files}, since the program uses labels from there.', {
    files: names.join(', '),
  });
}

function globalNames({ draft }: AssemblyResult): string[] {
  return draft?.symbols.labels.filter(({ isGlobal }) => isGlobal).map(({ name }) => name) ?? [];
}

/** Asks for every file before it waits for any. */
function siblingsOf(
  file: string,
  { disk, host }: ProjectFiles,
  { options }: AssemblyResult,
): SourceFile[] {
  const paths = pathsIn(disk, disk.path.dirname(file)).filter(
    (other) => isSourceName(other) && !isSameFile(disk, other, file),
  );
  const loaded = (paths.length > MOST_SIBLINGS ? [] : paths).map((path) => {
    try {
      return loadSource(host, path, options);
    } catch (error) {
      if (error instanceof Suspended) return error;
      throw error;
    }
  });
  return loaded.flatMap((source) => {
    if (source instanceof Suspended) throw source;
    return typeof source === 'string' ? [] : source;
  });
}

/** A file of functions begins with one that it exports. A program's first instruction is its own. */
function beginsProgram({ symbols, sourceMap }: Program, file: string): boolean {
  const first = sourceMap.statements.find(
    ({ section, span }) => section === 'text' && span.source.path === file,
  );
  const isFunction = symbols.labels.some(
    ({ address, isGlobal, name }) =>
      address === first?.address && isGlobal && !ENTRY_NAMES.includes(name),
  );
  return first !== undefined && !isFunction;
}

/**
 * Like `buildProject`. A name that is not defined brings in the one file of the same folder that
 * exports it, unless that file is a program of its own.
 */
export function buildWithSiblings(
  project: Project,
  files: ProjectFiles,
  settings: BuildSettings,
): LinkedResult {
  const first = buildProject(project, files, settings);
  const [own, ...others] = project.files;
  const isLone = own !== undefined && others.length === 0 && !project.isListed;
  if (!isLone || files.disk.isBuffer(own) || first.undefinedNames.length === 0)
    return { ...first, siblings: [], searched: [] };

  const searched = siblingsOf(own, files, first);
  const alone = { ...first, siblings: [], searched };
  const build = (paths: string[]): AssemblyResult =>
    buildProject({ ...project, files: paths }, files, settings);
  const exported = new Map<SourceFile, string[]>();

  function exports(source: SourceFile, name: string): boolean {
    // Most undefined names are slips of the keyboard, for which nothing need be assembled.
    if (!source.text.includes(name) || !/\.globa?l/i.test(source.text)) return false;
    if (!exported.has(source)) exported.set(source, globalNames(build([source.path])));
    return exported.get(source)?.includes(name) ?? false;
  }

  const siblings = new Set<SourceFile>();
  let result: AssemblyResult = alone;
  let paths = [own];
  for (;;) {
    for (const name of result.undefinedNames) {
      const [only, ...rivals] = searched.filter((source) => exports(source, name));
      if (only && rivals.length === 0) siblings.add(only);
    }
    if (siblings.size < paths.length) break;
    paths = [own, ...Array.from(siblings, ({ path }) => path)];
    result = build(paths);
  }
  const { draft } = result;
  if (!draft || siblings.size === 0) return alone;
  const entryFiles = draft.symbols.labels
    .filter(({ name }) => name === 'main')
    .map(({ span }) => span?.source.path);
  const isRivalled = beginsProgram(draft, own) && entryFiles.some((path) => path !== own);
  if (isRivalled || entryFiles.length > 1) return alone;
  const [start = own, ...rivals] = paths.filter((path) => beginsProgram(draft, path));
  if (start !== own && rivals.length === 0)
    result = build([start, ...paths.filter((path) => path !== start)]);
  return { ...result, siblings: [...siblings], searched };
}
