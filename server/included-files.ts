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

function includedIn(
  { platform: { files } }: Workspace,
  { includes, sources }: Pick<Analysis, 'includes' | 'sources'>,
  file: string,
): SourceFile | undefined {
  const isFile = ({ path }: { path: string }): boolean => files.keyOf(path) === files.keyOf(file);
  const [first] = sources;
  // GNU's assembler has `.include` for every architecture.
  const isOurs = includes.some(isFile) && first !== undefined && isAssembly(first, true);
  return isOurs ? sources.find(isFile) : undefined;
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
): Promise<SourceFile | undefined> {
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
export async function isIncluded(
  workspace: Workspace,
  file: string,
  searches: boolean,
): Promise<boolean> {
  const [open] = await workspace.withFiles(() =>
    workspace.programs().flatMap((program) => includedIn(workspace, program, file) ?? []),
  );
  const source = open ?? (searches ? await includedByUnopened(workspace, file) : undefined);
  return source !== undefined && !isCHeader(source);
}
