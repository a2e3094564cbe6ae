import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { DocumentParams } from '../../server/protocol';
import type { Runtime, Runtimes } from '../runtime/runtime';
import { fileSchemes } from '../workspace/folders';
import { LANGUAGE } from '../workspace/settings';

/** One server for each runtime, started by its first MIPS document and only once activation is over. */
export class LanguageServer {
  private readonly clients = new Map<Runtime, Promise<BaseLanguageClient>>();

  constructor(
    context: vscode.ExtensionContext,
    private readonly runtimes: Runtimes,
  ) {
    const startFor = ({ languageId, uri }: vscode.TextDocument): void => {
      if (languageId === LANGUAGE) void this.clientFor(uri);
    };
    vscode.workspace.textDocuments.forEach(startFor);
    context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(startFor));
  }

  /** Asks the server that has the document or the file at `uri`. */
  async request<Result>(uri: vscode.Uri, method: string, params: object): Promise<Result> {
    return (await this.clientFor(uri)).sendRequest<Result>(method, params);
  }

  /** Undefined if there is no answer, as when an edit overtakes the request. */
  async askAbout<Result>(method: string, uri: vscode.Uri): Promise<Result | undefined> {
    const params: DocumentParams = { textDocument: { uri: uri.toString() } };
    return (await this.request<Result | null>(uri, method, params).catch(() => null)) ?? undefined;
  }

  async stop(): Promise<void> {
    await Promise.all(Array.from(this.clients.values(), async (client) => (await client).stop()));
  }

  private clientFor({ scheme }: vscode.Uri): Promise<BaseLanguageClient> {
    const runtime = this.runtimes.for(scheme);
    const client = this.clients.get(runtime) ?? this.start(runtime);
    this.clients.set(runtime, client);
    return client;
  }

  private async start(runtime: Runtime): Promise<BaseLanguageClient> {
    await new Promise((resolve) => setTimeout(resolve));
    const schemes = [...fileSchemes(), 'untitled'];
    return runtime.startLanguageClient(
      schemes.filter((each) => this.runtimes.for(each) === runtime),
    );
  }
}
