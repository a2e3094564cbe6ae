/** Finds and assembles the sources in the workspace's folders, whether or not they are open. */
import type { FileSystem } from '../core/base/file-system';
import { buildProject } from '../core/project/build';
import { isAssemblyName } from '../core/project/file-roles';
import { filesByDepth } from '../core/project/folders';
import { resolveProject } from '../core/project/project';
import { UnreadableFile } from '../core/project/unreadable-file';
import type { Workspace } from './workspace';

/** A home folder may be open. Its search stops after the depth at which it has seen this many files. */
const MOST_FILES_SEEN = 20_000;

export function sourcesIn(disk: FileSystem, folder: string): string[] {
  const levels: string[][] = [];
  let seen = 0;
  for (const files of filesByDepth(disk, folder)) {
    levels.push(files.filter(isAssemblyName));
    if ((seen += files.length) > MOST_FILES_SEEN) break;
  }
  return levels.flat();
}

/** One file with its includes. Undefined if it cannot be read. */
export function assembleAlone(
  workspace: Workspace,
  file: string,
): ReturnType<typeof buildProject> | undefined {
  const view = workspace.filesFor(file);
  try {
    const settings = workspace.settings.for(file).options;
    const project = { ...resolveProject({ files: [file], ...view, settings }), files: [file] };
    return buildProject(project, view, { crossReference: true });
  } catch (error) {
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}
