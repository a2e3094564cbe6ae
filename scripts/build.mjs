// Bundles the command, the two servers and the extension into dist/. Plain JavaScript, so that
// building needs nothing that is itself built.
import fs from 'node:fs';
import { build } from 'esbuild';

/** The command loads a server only when asked to, which keeps `hilo run` quick to start. */
const separateServers = {
  name: 'separate-servers',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/(server|debugger)\/main$/ }, ({ path }) => ({
      path: `./${path.split('/')[1]}.js`,
      external: true,
    }));
  },
};

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // Some packages ship a UMD build as `main`, which cannot be bundled.
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  minifyWhitespace: true,
  minifySyntax: true,
  outdir: 'dist',
  logLevel: 'warning',
};

fs.rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    entryPoints: { cli: 'cli/main.ts' },
    banner: { js: '#!/usr/bin/env node' },
    plugins: [separateServers],
  }),
  build({
    ...common,
    entryPoints: {
      server: 'server/main.ts',
      debugger: 'debugger/main.ts',
      extension: 'client/extension.ts',
    },
    external: ['vscode'],
  }),
]);
