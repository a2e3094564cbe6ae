/** What a file is to a project, going by its name. */
import { SOURCE_EXTENSIONS } from '../options/image-formats';
import { extensionOf, fileName } from './paths';

export const PROJECT_FILE_NAME = 'hilo.json';
export const CASES_FOLDER = 'tests';

/**
 * In lower case, and without the `.txt` that Notepad adds. An editor's path has escapes in it, so
 * pass its `basename` where more than the ending matters.
 */
export function plainName(file: string): string {
  return fileName(file)
    .toLowerCase()
    .replace(/(\.\w+)\.txt$/, '$1');
}

export function isSourceName(file: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(plainName(file)));
}

/** A source, or a file for `.include`. */
export function isAssemblyName(file: string): boolean {
  return isSourceName(file) || plainName(file).endsWith('.inc');
}

export type FileRole = 'source' | 'project' | 'case';

export function roleByName(file: string): FileRole | undefined {
  if (plainName(file) === PROJECT_FILE_NAME) return 'project';
  if (isAssemblyName(file)) return 'source';
  return /\.(in|out)$/i.test(file) ? 'case' : undefined;
}

/** A quick test, which spares most files that are not assembly a search for a program that includes them. */
export function mayBeIncluded(file: string, text: string): boolean {
  const signs =
    /^[ \t]*(\S+:[ \t]*)?\.(macro|eqv|include|data|text|word|half|byte|float|double|asciiz?|space)\b|\$[atvs]\d[ \t]*,/im;
  return plainName(file).endsWith('.inc') || signs.test(text);
}
