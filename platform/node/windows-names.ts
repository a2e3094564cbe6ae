import path from 'node:path';

/** A path of Windows where that is not the system, which can only be an editor's name for a buffer. */
export function isForeignPath(name: string): boolean {
  return process.platform !== 'win32' && /^([a-z]:[\\/]|\\\\)/i.test(name);
}

/** Windows keeps these names for devices, in every folder and with any ending. */
const WINDOWS_DEVICE = /^(con(in\$|out\$)?|prn|aux|nul|(com|lpt)[\d\xb9\xb2\xb3]) *(\.|:|$)/i;

/** Whether Windows takes a path for a device, or for a hidden stream of another file. */
export function isReservedOnWindows(file: string): boolean {
  const parts = file.slice(path.win32.parse(file).root.length).split(/[\\/]/);
  return parts.some((part) => WINDOWS_DEVICE.test(part) || part.includes(':'));
}
