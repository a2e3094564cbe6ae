/** Gives a thread of Node the globals that a browser's worker has, and loads the worker's bundle. */
import fs from 'node:fs';
import vm from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

function importScripts(filename: string): void {
  vm.runInThisContext(fs.readFileSync(filename, 'utf8'), { filename });
}

Object.assign(globalThis, {
  importScripts,
  addEventListener: (type: string, listener: (event: { data: unknown }) => void) =>
    parentPort?.on(type, (data: unknown) => listener({ data })),
});
importScripts(workerData as string);
