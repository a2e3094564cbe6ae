/** Turns a folder, or a pattern that the shell left alone, into the files that it stands for. */
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch/posix';
import { findFile, isFile, isFolder } from '../../core/project/file-identity';
import { isSourceName } from '../../core/project/file-roles';
import { filesByDepth } from '../../core/project/folders';
import { UnreadableFile } from '../../core/project/unreadable-file';
import { DISK } from '../../platform/node/disk';
import { SEARCH_ERRORS } from './messages';

const WILDCARD = /[*?]/;

export interface Search {
  /** Where it started. */
  folder: string;
  files: string[];
}

/** Brackets are common in names, as in `work (1)`, so only `*`, `?` and braces are special. */
function searchPattern(pattern: string): Search {
  const parts = pattern.split(/[\\/]/);
  const first = parts.findIndex((part) => WILDCARD.test(part));
  const rest = parts.slice(first);
  const folder = findFile(DISK, [...parts.slice(0, first), '.'].join('/'));
  const matches = picomatch(rest.join('/').replace(/[()[\]!+@|]/g, '\\$&'), { nocase: true });
  const files = [...filesByDepth(DISK, folder, rest.includes('**') ? Infinity : rest.length - 1)]
    .flat()
    .filter((file) => matches(path.relative(folder, file).replaceAll(path.sep, '/')));
  return { folder, files };
}

function searchFolder(folder: string): Search | undefined {
  if (!isFolder(DISK, folder)) return undefined;
  return { folder, files: [...filesByDepth(DISK, folder)].flat().filter(isSourceName) };
}

/** Undefined for the name of one file. Throws `UnreadableFile` if nothing is found. */
export function search(name: string): Search | undefined {
  const isPattern = WILDCARD.test(name) && !fs.existsSync(name);
  const searched = isPattern ? searchPattern(name) : searchFolder(findFile(DISK, name));
  if (!searched) return undefined;
  const files = searched.files.filter((each) => isFile(DISK, each));
  if (files.length > 0) return { ...searched, files };
  const message = isPattern ? SEARCH_ERRORS.noMatch(name) : SEARCH_ERRORS.noSources(name);
  throw new UnreadableFile(message, name, 'missing');
}
