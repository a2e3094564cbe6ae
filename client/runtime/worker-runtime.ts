/** Runs everything in workers that reach files through the editor: in a browser, and for a virtual workspace. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { internalFailure } from '../../core/base/phrases';
import { fileSchemes, permissionsIn } from '../workspace/folders';
import { l10n } from '../workspace/language';
import type { Grades, GradingRequest } from './project-protocol';
import type { AdapterConnection, AdapterListener, Runtime } from './runtime';
import type { ConnectedWorker, Workers } from './workers';

/** The client calls `startServer` again after a crash. */
export type PortClientStarter = (
  schemes: readonly string[],
  startServer: () => MessagePort,
) => Promise<BaseLanguageClient>;

function showFailure({ message }: Error): void {
  void vscode.window.showErrorMessage(l10n.text(internalFailure(message)));
}

export class WorkerRuntime implements Runtime {
  private server: ConnectedWorker | undefined;

  /** `serves` says whether this runtime is the one for the files of a scheme. */
  constructor(
    private readonly workers: Workers,
    private readonly serves: (scheme: string) => boolean,
    private readonly startClient: PortClientStarter,
  ) {}

  startLanguageClient(schemes: readonly string[]): Promise<BaseLanguageClient> {
    return this.startClient(schemes, () => {
      this.server?.dispose();
      this.server = this.workers.start('server', { schemes: this.schemes, onFailure: showFailure });
      return this.server.port;
    });
  }

  startDebugAdapter(
    listener: AdapterListener,
    workingFolder: vscode.Uri | undefined,
  ): AdapterConnection {
    const { schemes } = this;
    const worker = this.workers.start('debugger', {
      schemes,
      workingFolder,
      settings: permissionsIn(schemes),
      onFailure: (error) => listener.fail(error),
    });
    worker.port.onmessage = ({ data }: MessageEvent<object>) => listener.receive(data);
    return {
      // The adapter gets what it would get from a stream: plain JSON.
      send: (message) => worker.port.postMessage(JSON.parse(JSON.stringify(message))),
      close: () => worker.dispose(),
    };
  }

  grade(
    workingFolder: vscode.Uri,
    request: GradingRequest,
    token: vscode.CancellationToken,
  ): Promise<Grades | undefined> {
    const { workers, schemes } = this;
    const { allowedFolders } = permissionsIn(schemes);
    return workers.askProject(
      { schemes, workingFolder },
      (service) => service.grade(request, allowedFolders),
      token,
    );
  }

  dispose(): void {
    this.server?.dispose();
  }

  private get schemes(): string[] {
    return fileSchemes().filter(this.serves);
  }
}
