import { setImmediate as nextTurn } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { DocumentParams } from '../../server/protocol';
import { LANGUAGE } from '../workspace/settings';

/** Started by the first MIPS document, and only once activation is over. */
export class LanguageServer {
  private client: Promise<LanguageClient> | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {
    const startFor = ({ languageId }: vscode.TextDocument): void => {
      if (languageId === LANGUAGE) void this.started();
    };
    vscode.workspace.textDocuments.forEach(startFor);
    context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(startFor));
  }

  async request<Result>(method: string, params: object): Promise<Result> {
    return (await this.started()).sendRequest<Result>(method, params);
  }

  /** Undefined if there is no answer, as when an edit overtakes the request. */
  async askAbout<Result>(method: string, uri: vscode.Uri): Promise<Result | undefined> {
    const params: DocumentParams = { textDocument: { uri: uri.toString() } };
    return (await this.request<Result | null>(method, params).catch(() => null)) ?? undefined;
  }

  async stop(): Promise<void> {
    await (await this.client)?.stop();
  }

  private started(): Promise<LanguageClient> {
    return (this.client ??= nextTurn().then(async () =>
      (await import('./main')).startLanguageClient(this.context),
    ));
  }
}
