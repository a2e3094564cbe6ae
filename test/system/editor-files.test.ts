import { afterEach, expect, test, vi } from 'vitest';
import { URI, Utils } from 'vscode-uri';
import { editorFiles } from '../../client/runtime/editor-files';
import { PENDING } from '../../core/base/host';
import { EditorFileSystem } from '../../platform/web/editor-file-system';
import { BufferedFiles } from '../../platform/web/program-files';

const { fs, FileSystemError } = vi.hoisted(() => ({
  fs: { isWritableFileSystem: () => true, stat: vi.fn(), writeFile: vi.fn() },
  FileSystemError: class extends Error {
    constructor(readonly code: string) {
      super(code);
    }
  },
}));

vi.mock('vscode', () => ({
  FileSystemError,
  Uri: {
    parse: (text: string) => URI.parse(text),
    joinPath: (uri: URI, name: string) => Utils.joinPath(uri, name),
  },
  workspace: { fs },
}));

afterEach(() => {
  vi.useRealTimers();
  vi.resetAllMocks();
});

test.each([
  ['Unavailable', true],
  ['NoPermissions', true],
  ['FileNotFound', 'missing'],
  ['FileNotADirectory', 'missing'],
])('a write whose folder answers %s gives %s', async (code, result) => {
  fs.stat.mockRejectedValue(new FileSystemError(code));
  expect(await editorFiles().write('file:///rom.hex', Uint8Array.of(1))).toBe(result);
  expect(fs.writeFile).toHaveBeenCalledTimes(result === true ? 1 : 0);
});

test('a file that is opened to be replaced stays empty, although a save was due', async () => {
  vi.useFakeTimers();
  const folder = 'memory:/work';
  const written: number[] = [];
  const editor = {
    stat: async () => 'missing' as const,
    list: async () => [],
    read: async () => 'missing' as const,
    write(_: string, bytes: Uint8Array) {
      written.push(bytes.length);
      return new Promise<true>((resolve) => setTimeout(resolve, 300, true));
    },
  };
  const folders = { schemes: ['memory'], workspaceFolders: [folder], workingFolder: folder };
  const files = new BufferedFiles(
    editor,
    new EditorFileSystem(editor, folders),
    { baseFolder: folder, workingFolder: folder, allowedFolders: [folder] },
    { wake: vi.fn(), lost: vi.fn() },
  );
  async function replace() {
    expect(files.open('a.txt', 'replace')).toBe(PENDING);
    await vi.advanceTimersByTimeAsync(1000);
    expect(files.open('a.txt', 'replace')).toMatchObject({ size: 0 });
  }
  await replace();
  files.write(0, 0, Uint8Array.of(1, 2, 3));
  await replace();
  expect(written.at(-1)).toBe(0);
});
