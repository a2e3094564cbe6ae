/** Stands in for the `jschardet` module in a worker, which loads its large bundle only when it is needed. */
import type * as jschardet from 'jschardet';

let bundleFolder = '';

export function loadDetectorFrom(folder: string): void {
  bundleFolder = folder;
}

export const detectAll: typeof jschardet.detectAll = (...given) => {
  const scope = globalThis as { hiloDetector?: typeof jschardet };
  if (!scope.hiloDetector) importScripts(`${bundleFolder}detector.js`);
  return scope.hiloDetector?.detectAll(...given) ?? [];
};
