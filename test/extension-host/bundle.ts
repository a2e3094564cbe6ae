import path from 'node:path';
import { buildSync } from 'esbuild';

/** The suite as one file that an extension host can load. It must lie inside the extension. */
export function bundleSuite() {
  const outfile = path.resolve('test-results/extension-host-suite.js');
  buildSync({
    entryPoints: ['test/extension-host/suite.ts'],
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    outfile,
  });
  return outfile;
}
