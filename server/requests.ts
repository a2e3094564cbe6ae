import { setImmediate } from 'node:timers/promises';
import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { Analysis } from '../core/language/analysis';
import type { Workspace } from './workspace';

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
    if (!workspace.isAnalysed(uri)) await setImmediate();
    if (token.isCancellationRequested)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
    if (workspace.versionOf(uri) !== version)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    const analysis = workspace.analyse(uri);
    return (analysis && answer(analysis, params)) ?? null;
  };
}
