import { expose, releaseProxy, wrap } from 'comlink';
import * as vscode from 'vscode';
import type { SpawnWorker } from '../../platform/worker-protocol';
import { foldersIn } from '../workspace/folders';
import { l10n } from '../workspace/language';
import { editorFiles } from './editor-files';
import type { ProjectService } from './project-protocol';

export interface WorkerRequest {
  /** The schemes of the files that it may read and write. */
  schemes: readonly string[];
  workingFolder?: vscode.Uri;
  settings?: object;
  onFailure: (error: Error) => void;
}

export interface ConnectedWorker {
  port: MessagePort;
  dispose(): void;
}

/** Starts the extension's workers, and answers their file calls. */
export class Workers {
  /** `bundleFolder` ends in a separator. */
  constructor(
    private readonly spawn: SpawnWorker,
    private readonly bundleFolder: string,
  ) {}

  start(
    bundle: 'server' | 'debugger' | 'project',
    { schemes, workingFolder, settings, onFailure }: WorkerRequest,
  ): ConnectedWorker {
    const { bundleFolder } = this;
    const [protocol, files] = [new MessageChannel(), new MessageChannel()];
    const folders = foldersIn(schemes);
    const worker = this.spawn(`${bundleFolder}${bundle}-worker.js`, onFailure);
    expose(editorFiles(), files.port1);
    worker.start({
      port: protocol.port2,
      filesPort: files.port2,
      bundleFolder,
      language: { tag: l10n.tag, bundle: l10n.bundle },
      settings,
      schemes,
      workspaceFolders: folders.map(String),
      workingFolder: String(workingFolder ?? folders[0] ?? vscode.Uri.file('/')),
    });
    return {
      port: protocol.port1,
      dispose() {
        worker.terminate();
        protocol.port1.close();
        files.port1.close();
      },
    };
  }

  /** Asks a new project worker one thing. The answer is undefined if it was cancelled. */
  async askProject<Answer>(
    request: Omit<WorkerRequest, 'onFailure'>,
    question: (service: ProjectService) => Promise<Answer>,
    token?: vscode.CancellationToken,
  ): Promise<Answer | undefined> {
    const used: ({ dispose(): void } | undefined)[] = [];
    try {
      return await new Promise((resolve, reject) => {
        const worker = this.start('project', { ...request, onFailure: reject });
        const service = wrap<ProjectService>(worker.port);
        used.push(
          // Comlink closes the port once its proxy is garbage, even with a call under way.
          { dispose: () => service[releaseProxy]() },
          worker,
          token?.onCancellationRequested(() => resolve(undefined)),
        );
        question(service).then(resolve, reject);
      });
    } finally {
      for (const each of used) each?.dispose();
    }
  }
}
