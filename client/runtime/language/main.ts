/** The language client in Node. Its library is four fifths of the extension, so it is a bundle of its own. */
import type { MessagePort as NodePort } from 'node:worker_threads';
import type * as vscode from 'vscode';
import {
  type BaseLanguageClient,
  LanguageClient,
  type MessageTransports,
  PortMessageReader,
  PortMessageWriter,
  TransportKind,
} from 'vscode-languageclient/node';
import { startClient } from './start';

export function startProcessClient(
  context: vscode.ExtensionContext,
  schemes: readonly string[],
  command: string,
): BaseLanguageClient {
  const server = { module: command, args: ['lsp'], transport: TransportKind.stdio };
  return startClient(
    context,
    schemes,
    (id, name, options) => new LanguageClient(id, name, server, options),
  );
}

export function startPortClient(
  context: vscode.ExtensionContext,
  schemes: readonly string[],
  startServer: () => MessagePort,
): BaseLanguageClient {
  const connect = (): Promise<MessageTransports> => {
    // Node's ports are the web's, though its types keep the two apart.
    const port = startServer() as unknown as NodePort;
    return Promise.resolve({
      reader: new PortMessageReader(port),
      writer: new PortMessageWriter(port),
    });
  };
  return startClient(
    context,
    schemes,
    (id, name, options) => new LanguageClient(id, name, connect, options),
  );
}
