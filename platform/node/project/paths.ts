/** What can be told of a file's name without looking at the disk. */
import path from 'node:path';

/** Whether this names an editor's buffer, such as `untitled:Untitled-1`, rather than a file. */
export function isUri(name: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(name);
}

/** A path of Windows where that is not the system, which can only be an editor's name for a buffer. */
export function isForeignPath(name: string): boolean {
  return process.platform !== 'win32' && /^([a-z]:[\\/]|\\\\)/i.test(name);
}

export function isInside(folder: string, target: string): boolean {
  const relative = path.relative(folder, target);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** Windows keeps these names for devices, in every folder and with any ending. */
const WINDOWS_DEVICE = /^(con(in\$|out\$)?|prn|aux|nul|(com|lpt)[\d\xb9\xb2\xb3]) *(\.|:|$)/i;

/** Whether Windows takes a path for a device, or for a hidden stream of another file. */
export function isReservedOnWindows(file: string): boolean {
  const parts = file.slice(path.win32.parse(file).root.length).split(/[\\/]/);
  return parts.some((part) => WINDOWS_DEVICE.test(part) || part.includes(':'));
}
