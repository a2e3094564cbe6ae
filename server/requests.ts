import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { Analysis } from '../core/language/analysis';
import { nextTurn } from '../platform/platform';
import type { Workspace } from './workspace';

function throwIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}

/** For an answer that stays on the screen or goes to disk, where default settings would mislead. */
export function onceSettingsAreKnown<Params, Result>(
  workspace: Workspace,
  answer: (params: Params, token: CancellationToken) => Result | Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result> {
  return async (params, token) => {
    const cancelled = new Promise((resolve) => token.onCancellationRequested(resolve));
    await Promise.race([workspace.settings.known, cancelled]);
    throwIfCancelled(token);
    return answer(params, token);
  };
}

/** Makes a handler for a request about an open document. One that is cancelled does no work. */
export function aboutDocument<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  workspace: Workspace,
  answer: (analysis: Analysis, params: Params) => Result | undefined,
): (params: Params, token: CancellationToken) => Promise<Result | null> {
  return async (params, token) => {
    const { uri } = params.textDocument;
    const version = workspace.versionOf(uri);
    await workspace.settings.ready;
    // Assembling is the slow part, so first hear of any cancellation or edit that is on its way.
    if (!workspace.isAnalysed(uri)) await nextTurn(workspace.platform);
    return workspace.withFiles(() => {
      throwIfCancelled(token);
      if (workspace.versionOf(uri) !== version)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
      const analysis = workspace.analyse(uri);
      return (analysis && answer(analysis, params)) ?? null;
    });
  };
}
