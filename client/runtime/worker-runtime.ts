/** Runs everything in workers that reach files through the editor: in a browser, and for a virtual workspace. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { internalFailure } from '../../core/base/phrases';
import { fileSchemes, permissionsIn } from '../workspace/folders';
import { l10n } from '../workspace/language';
import type { Grades, GradingRequest } from './project-protocol';
import type { Runtime } from './runtime';
import type { ConnectedWorker, WorkerRequest, Workers } from './workers';

/** The client calls `startServer` again after a crash. */
export type PortClientStarter = (
  schemes: readonly string[],
  startServer: () => MessagePort,
) => Promise<BaseLanguageClient>;

class WorkerDebugAdapter extends vscode.Disposable implements vscode.DebugAdapter {
  private readonly sent = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
  readonly onDidSendMessage = this.sent.event;
  private readonly worker: ConnectedWorker;

  constructor(workers: Workers, request: Omit<WorkerRequest, 'onFailure'>) {
    super(() => this.stop());
    this.worker = workers.start('debugger', { ...request, onFailure: (error) => this.fail(error) });
    this.worker.port.onmessage = ({ data }: MessageEvent<object>) => this.sent.fire(data);
  }

  handleMessage(message: vscode.DebugProtocolMessage): void {
    // The adapter gets what it would get from a stream: plain JSON.
    this.worker.port.postMessage(JSON.parse(JSON.stringify(message)));
  }

  private stop(): void {
    this.worker.dispose();
    this.sent.dispose();
  }

  private fail(error: Error): void {
    const terminated: DebugProtocol.TerminatedEvent = {
      seq: 0,
      type: 'event',
      event: 'terminated',
    };
    showFailure(error);
    this.sent.fire(terminated);
  }
}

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

  startDebugAdapter(workingFolder: vscode.Uri | undefined): vscode.DebugAdapterDescriptor {
    const { workers, schemes } = this;
    const settings = permissionsIn(schemes);
    return new vscode.DebugAdapterInlineImplementation(
      new WorkerDebugAdapter(workers, { schemes, workingFolder, settings }),
    );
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
