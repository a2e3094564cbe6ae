/** Tells whether a MIPS program includes a file, so that an editor can treat it as MIPS too. */
import { isAssembly } from '../core/assembler/recognition';
import type { SourceFile } from '../core/base/source';
import type { Analysis } from '../core/language/analysis';
import { isCHeader } from '../core/language/detection';
import { readAscii } from '../core/project/sources';
import { UnreadableFile } from '../core/project/unreadable-file';
import { nextTurn } from '../platform/platform';
import type { Workspace } from './workspace';
import { assembleAlone, sourcesIn } from './workspace-sources';

/** A source that is not open is assembled only if it is one of so many that include anything. */
const MOST_PROGRAMS_TRIED = 200;

/** An included file, and the program that it is in. */
interface Inclusion {
  source: SourceFile;
  program: Pick<Analysis, 'sources' | 'draft'>;
}

function includedIn(
  { platform: { files } }: Workspace,
  program: Pick<Analysis, 'includes' | 'sources' | 'draft'>,
  file: string,
): Inclusion | undefined {
  const { includes, sources } = program;
  const isFile = ({ path }: { path: string }): boolean => files.keyOf(path) === files.keyOf(file);
  const [first] = sources;
  // GNU's assembler has `.include` for every architecture.
  const isOurs = includes.some(isFile) && first !== undefined && isAssembly(first, true);
  const source = isOurs ? sources.find(isFile) : undefined;
  return source && { source, program };
}

function hasInclude(workspace: Workspace, file: string): boolean {
  try {
    return /\.include\b/i.test(readAscii(workspace.filesFor(file).host, file));
  } catch (error) {
    if (error instanceof UnreadableFile) return false;
    throw error;
  }
}

/** It looks in the file's own folder first, and then further and further out. */
async function includedByUnopened(
  workspace: Workspace,
  file: string,
): Promise<Inclusion | undefined> {
  const { platform, settings } = workspace;
  const { path } = platform.files;
  const folders = settings.folders.length > 0 ? settings.folders : [path.dirname(file)];
  const sources = await workspace.withFiles(() =>
    folders.flatMap((folder) => sourcesIn(platform.files, folder)),
  );
  const distance = (other: string): number =>
    path.relative(path.dirname(other), file).split(path.sep).length;
  let tried = 0;
  for (const other of sources.toSorted((a, b) => distance(a) - distance(b))) {
    if (!(await workspace.withFiles(() => hasInclude(workspace, other)))) continue;
    const found = await workspace.withFiles(() => {
      const program = assembleAlone(workspace, other);
      return program && includedIn(workspace, program, file);
    });
    if (found || ++tried === MOST_PROGRAMS_TRIED) return found;
    await nextTurn(platform);
  }
  return undefined;
}

/** With `searches`, the programs that are not open count too. */
async function inclusionOf(
  workspace: Workspace,
  file: string,
  searches: boolean,
): Promise<Inclusion | undefined> {
  const [open] = await workspace.withFiles(() =>
    workspace.programs().flatMap((program) => includedIn(workspace, program, file) ?? []),
  );
  return open ?? (searches ? includedByUnopened(workspace, file) : undefined);
}

export async function isIncluded(
  workspace: Workspace,
  file: string,
  searches: boolean,
): Promise<boolean> {
  const inclusion = await inclusionOf(workspace, file, searches);
  return inclusion !== undefined && !isCHeader(inclusion.source);
}

/** The file to run in place of an included one. A file that has the `main` is a program itself. */
export async function includerOf(
  workspace: Workspace,
  file: string,
  searches: boolean,
): Promise<string | undefined> {
  const { source, program } = (await inclusionOf(workspace, file, searches)) ?? {};
  const labels = program?.draft?.symbols.labels ?? [];
  const hasMain = labels.some(
    ({ name, span }) => name === 'main' && span?.source.path === source?.path,
  );
  return hasMain ? undefined : program?.sources[0]?.path;
}
