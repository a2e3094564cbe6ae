import path from 'node:path';

/** Whether this names an editor's buffer, such as `untitled:Untitled-1`, rather than a file. */
export function isUri(name: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(name);
}

function isWindowsPath(name: string): boolean {
  return /^([a-z]:[\\/]|\\\\)/i.test(name);
}

export function absolutePath(name: string, folder = '.'): string {
  if (isWindowsPath(name)) return path.win32.normalize(name);
  return isUri(name) ? name : path.resolve(folder, name);
}

/** Equal for two spellings of one file. Windows paths ignore letter case and the kind of slash. */
export function pathKey(name: string): string {
  if (isWindowsPath(name)) return path.win32.normalize(name).toLowerCase();
  return isUri(name) ? name : path.normalize(name);
}
