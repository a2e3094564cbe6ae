/** The extension's entry in Node: on a desktop, or on a server. */
import path from 'node:path';
import type * as vscode from 'vscode';
import { spawnNodeWorker } from '../platform/node/spawn-worker';
import { startFeatures } from './features';
import { ProcessRuntime } from './runtime/process-runtime';
import { WorkerRuntime } from './runtime/worker-runtime';
import { Workers } from './runtime/workers';
import { isVirtual } from './workspace/folders';

let stop: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const workers = new Workers(spawnNodeWorker, context.asAbsolutePath('dist') + path.sep);
  const onDisk = new ProcessRuntime(context);
  const virtual = new WorkerRuntime(workers, isVirtual, async (...given) =>
    (await import('./runtime/language/main')).startPortClient(context, ...given),
  );
  context.subscriptions.push(virtual);
  stop = startFeatures(context, {
    workers,
    for: (scheme) => (isVirtual(scheme) ? virtual : onDisk),
  });
}

export async function deactivate(): Promise<void> {
  await stop?.();
}
