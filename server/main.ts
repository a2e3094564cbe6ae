/** The language server's entry in Node. */
import { createConnection } from 'vscode-languageserver/node';
import { NODE_PLATFORM } from '../platform/node/node-platform';
import { serve } from './serve';

export function serveLanguage(): void {
  serve(NODE_PLATFORM, (options) => createConnection(process.stdin, process.stdout, options));
}
