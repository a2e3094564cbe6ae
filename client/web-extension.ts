/** The extension's entry in a browser. */
import * as vscode from 'vscode';
import { spawnWebWorker } from '../platform/web/spawn-worker';
import { startFeatures } from './features';
import { WorkerRuntime } from './runtime/worker-runtime';
import { Workers } from './runtime/workers';

let stop: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const bundles = vscode.Uri.joinPath(context.extensionUri, 'dist');
  const workers = new Workers(spawnWebWorker, `${bundles.toString(true)}/`);
  const runtime = new WorkerRuntime(
    workers,
    () => true,
    async (...given) => (await import('./runtime/language/web')).startWebClient(context, ...given),
  );
  context.subscriptions.push(runtime);
  stop = startFeatures(context, { workers, for: () => runtime });
}

export async function deactivate(): Promise<void> {
  await stop?.();
}
