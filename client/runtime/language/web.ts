/** The language client in a browser. */
import type * as vscode from 'vscode';
import {
  type BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { startClient } from './start';

export function startWebClient(
  context: vscode.ExtensionContext,
  schemes: readonly string[],
  startServer: () => MessagePort,
): BaseLanguageClient {
  const connect = (): Promise<MessageTransports> => {
    const port = startServer();
    return Promise.resolve({
      reader: new BrowserMessageReader(port),
      writer: new BrowserMessageWriter(port),
    });
  };
  return startClient(
    context,
    schemes,
    (id, name, options) => new LanguageClient(id, name, connect, options),
  );
}
