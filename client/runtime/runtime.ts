/** Where programs are assembled, run and graded: in processes of the command, or in workers. */
import type * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Grades, GradingRequest } from './project-protocol';
import type { Workers } from './workers';

export interface AdapterListener {
  receive(message: object): void;
  /** The adapter has died. */
  fail(error: Error): void;
}

export interface AdapterConnection {
  send(message: object): void;
  close(): void;
}

export interface Runtime {
  /** `schemes` are those of the documents that the server is for. */
  startLanguageClient(schemes: readonly string[]): Promise<BaseLanguageClient>;
  startDebugAdapter(listener: AdapterListener, folder: vscode.Uri | undefined): AdapterConnection;
  /** It rejects with what went wrong. It is undefined if it was cancelled. */
  grade(
    folder: vscode.Uri,
    request: GradingRequest,
    token: vscode.CancellationToken,
  ): Promise<Grades | undefined>;
}

/** What the extension's two entries differ in. */
export interface Runtimes {
  /** The runtime that can read the files of a scheme. */
  for(scheme: string): Runtime;
  workers: Workers;
}
