import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { SCHEME } from './protocol';

const MANIFEST = {
  name: 'memory-folder',
  publisher: 'test',
  version: '1.0.0',
  engines: { vscode: '^1.100.0' },
  browser: 'extension.js',
  activationEvents: [`onFileSystem:${SCHEME}`, `onSearch:${SCHEME}`],
  enabledApiProposals: ['fileSearchProvider'],
};

/** Writes the extension, unpacked, into a folder. */
export function buildMemoryFolderExtension(folder: string): void {
  buildSync({
    entryPoints: ['scripts/memory-folder/extension.ts'],
    bundle: true,
    format: 'cjs',
    external: ['vscode'],
    outdir: folder,
  });
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(MANIFEST));
}
