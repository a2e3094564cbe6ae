import { encode } from 'fast-png';
import { URI } from 'vscode-uri';
import type { Localiser } from '../../core/base/localiser';
import { isUri } from '../../core/project/paths';
import { unwritable } from '../../core/project/unwritable-file';
import type { Platform } from '../platform';
import type { EditorFiles, WorkerFolders } from '../worker-protocol';
import { EditorFileSystem } from './editor-file-system';
import { BufferedFiles } from './program-files';

/** A timer would wait 4 ms, which is half as long as a turn of the debugger. */
function turnScheduler(): Platform['nextTurn'] {
  const { port1, port2 } = new MessageChannel();
  const callbacks: (() => void)[] = [];
  port1.onmessage = () => callbacks.shift()?.();
  return (callback) => {
    callbacks.push(callback);
    port2.postMessage(undefined);
  };
}

export function webPlatform(
  editor: EditorFiles,
  folders: WorkerFolders,
  l10n: Localiser,
): Platform {
  const files = new EditorFileSystem(editor, folders);
  return {
    files,
    localiserFor: () => l10n,
    pathOfUri: (uri) => (isUri(uri) ? files.keyOf(uri) : uri),
    uriOfPath: (path) => (files.isBuffer(path) ? path : URI.parse(files.keyOf(path)).toString()),
    programFiles: (reach, listener) =>
      new BufferedFiles(editor, new EditorFileSystem(editor, folders), reach, listener),
    destinationOf: (name) => name,
    async replaceFile(name, bytes) {
      const result = await editor.write(name, bytes);
      files.forget();
      if (result !== true) throw unwritable(name, result);
    },
    nextTurn: turnScheduler(),
    // Frames are encoded as the program runs, so speed matters more than size.
    encodePng: (image) => encode({ ...image, channels: 3 }, { zlib: { level: 1 } }),
  };
}
