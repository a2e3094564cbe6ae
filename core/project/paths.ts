/** What can be told of a file's name without looking at any file. */
import type { Paths } from '../base/file-system';

export function isUri(name: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(name);
}

/** The last part of a path, whichever system it was written on. */
export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** With its dot, or else empty. */
export function extensionOf(path: string): string {
  return /.(\.[^.]*)$/s.exec(fileName(path))?.[1] ?? '';
}

/** A file's name without its folder and its extension. */
export function stemOf(path: string): string {
  const name = fileName(path);
  return name.slice(0, name.length - extensionOf(name).length);
}

export function isInside(path: Paths, folder: string, target: string): boolean {
  const relative = path.relative(folder, target);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
