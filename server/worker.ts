/** The language server's entry in a worker. */
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser';
import { workerStart } from '../platform/web/worker-start';
import { serve } from './serve';

void workerStart().then(({ platform, port }) =>
  serve(platform, (options) =>
    createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port), options),
  ),
);
