import { URI } from 'vscode-uri';
import { isUri } from '../../core/project/paths';
import type { Platform } from '../platform';
import { DISK } from './disk';
import { destinationOf, replaceFile } from './file-draft';
import { encodePng } from './png';
import { NodeFiles } from './program-files';
import { localiserFor } from './translations';

export const NODE_PLATFORM: Platform = {
  files: DISK,
  localiserFor,
  // A document that is not a file goes by its URI.
  pathOfUri: (uri) => (/^file:/i.test(uri) ? URI.parse(uri).fsPath : uri),
  uriOfPath: (path) => (isUri(path) ? path : URI.file(path).toString()),
  programFiles: (reach) => new NodeFiles(reach),
  destinationOf,
  replaceFile: (name, bytes) => Promise.resolve().then(() => replaceFile(name, bytes)),
  nextTurn: (callback) => void setImmediate(callback),
  encodePng,
};
