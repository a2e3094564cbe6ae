/** The line to a debug adapter, which VS Code's session and the extension's views share. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { internalFailure } from '../../core/base/phrases';
import type { AdapterConnection, AdapterListener } from '../runtime/runtime';
import { l10n } from '../workspace/language';

export type AdapterMessage = Dap.Event | Dap.Response;

/** VS Code numbers its requests upwards from 1, so the extension's go downwards from here. */
const LAST_SEQUENCE_NUMBER = 2 ** 31 - 1;

const TERMINATED: Dap.Event = { seq: 0, type: 'event', event: 'terminated' };

export function isEvent(message: AdapterMessage): message is Dap.Event {
  return message.type === 'event';
}

/** It keeps the adapter when a session ends, so that the run's result can still be looked at. */
export class AdapterLink implements vscode.Disposable {
  private readonly connection: AdapterConnection;
  private readonly unanswered = new Map<number, (response: Partial<Dap.Response>) => void>();
  private sequenceNumber = LAST_SEQUENCE_NUMBER;
  private toSession: vscode.EventEmitter<vscode.DebugProtocolMessage> | undefined;
  private isClosed = false;

  /** `onMessage` gets every message of the adapter, before VS Code does. */
  constructor(
    start: (listener: AdapterListener) => AdapterConnection,
    private readonly onMessage: (message: AdapterMessage) => void,
  ) {
    this.connection = start({
      receive: (message) => this.receive(message as AdapterMessage),
      fail: (error) => this.fail(error),
    });
  }

  /** Gives the body of the response, or rejects with the adapter's explanation. */
  async request(command: string, args: object): Promise<unknown> {
    const response = await new Promise<Partial<Dap.Response>>((resolve) => {
      if (this.isClosed) return resolve({});
      const seq = this.sequenceNumber--;
      this.unanswered.set(seq, resolve);
      this.connection.send({ seq, type: 'request', command, arguments: args });
    });
    if (!response.success)
      throw new Error(response.message ?? l10n.t('That run is no longer there.'));
    return response.body;
  }

  /** What a session takes for its adapter. `onEnd` is called when the session lets go of it. */
  lendToSession(onEnd: () => void): vscode.DebugAdapter {
    const sent = (this.toSession = new vscode.EventEmitter<vscode.DebugProtocolMessage>());
    const disposable = new vscode.Disposable(() => {
      sent.dispose();
      if (this.toSession !== sent) return;
      this.toSession = undefined;
      onEnd();
    });
    const handleMessage = (message: vscode.DebugProtocolMessage): void => {
      const request = message as Dap.Request;
      if (request.command !== 'disconnect' && !this.isClosed) return this.connection.send(request);
      // `disconnect` would end the adapter too.
      const { seq, command } = request;
      const success = command === 'disconnect';
      const answer = (): void =>
        sent.fire({ seq: 0, type: 'response', request_seq: seq, command, success });
      this.request('hilo/endSession', {}).then(answer, answer);
    };
    return Object.assign(disposable, { onDidSendMessage: sent.event, handleMessage });
  }

  dispose(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.connection.close();
    for (const resolve of this.unanswered.values()) resolve({});
    this.unanswered.clear();
  }

  private receive(message: AdapterMessage): void {
    this.onMessage(message);
    const resolve = isEvent(message) ? undefined : this.unanswered.get(message.request_seq);
    if (!resolve || isEvent(message)) return this.toSession?.fire(message);
    this.unanswered.delete(message.request_seq);
    resolve(message);
  }

  private fail({ message }: Error): void {
    if (this.isClosed) return;
    void vscode.window.showErrorMessage(l10n.text(internalFailure(message)));
    this.dispose();
    this.receive(TERMINATED);
  }
}
