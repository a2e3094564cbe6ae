// Bundles the command, the servers, the extension, its workers and its views into dist/. Plain JavaScript, so that
// building needs nothing that is itself built.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { build } from 'esbuild';

/** These are loaded only when they are needed, which keeps the command and the extension quick to start. */
const separateBundles = {
  name: 'separate-bundles',
  setup(bundler) {
    bundler.onResolve({ filter: /\/(server|debugger|grading|language)\/main$/ }, ({ path }) => ({
      path: `./${path.split('/').at(-2)}.js`,
      external: true,
    }));
  },
};

/** Commander needs this slow-loading module only for commands that are programs of their own. */
const noChildProcesses = {
  name: 'no-child-processes',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({
      path,
      namespace: 'unused',
    }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** Each file that imports one of these would otherwise start by copying all of its exports. */
const sharedBuiltins = {
  name: 'shared-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|path)$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'shared' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'shared' }, ({ path }) => ({
      contents: `export default require('${path}');`,
    }));
  },
};

/** Modules that are slow to load and seldom needed: where each is, and the functions that are used. */
const LAZY_MODULES = {
  jschardet: { from: './detector.js', names: ['detectAll'] },
  './png': { from: './png.js', names: ['encodePng'] },
  'node:os': { from: 'node:os', names: ['tmpdir'] },
  'node:tty': { from: 'node:tty', names: ['isatty'] },
  'node:worker_threads': {
    from: 'node:worker_threads',
    names: ['MessageChannel', 'Worker', 'receiveMessageOnPort'],
  },
};

/** Loads each of these modules only when one of its functions is first called. */
function lazily(...modules) {
  const forwarder = (from, name) =>
    `export function ${name}(...args) {
      return ${/^[A-Z]/.test(name) ? 'new' : ''} (require('${from}').${name})(...args);
    }`;
  return {
    name: 'lazily',
    setup(bundler) {
      bundler.onResolve({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
        path,
        external: true,
      }));
      bundler.onResolve({ filter: new RegExp(`^(${modules.join('|')})$`) }, ({ path }) => ({
        path,
        namespace: 'lazy',
      }));
      bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
        const { from, names } = LAZY_MODULES[path];
        return { contents: names.map((name) => forwarder(from, name)).join('\n') };
      });
    },
  };
}

/** A worker cannot `require`, so a module of the platform loads the detector's bundle for it. */
const detectorInWorkers = { jschardet: './platform/web/detector.ts' };

const VIEWS = ['registers', 'memory', 'devices', 'models', 'robot'];

/** For `npm run coverage`. */
const hasSourceMaps = process.argv.includes('--source-maps');

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // Some packages ship a UMD build as `main`, which cannot be bundled.
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  // Each 100 kB of the command adds a millisecond or two to every run, and the .vsix must stay small.
  minify: !hasSourceMaps,
  sourcemap: hasSourceMaps,
  outdir: 'dist',
  logLevel: 'warning',
};

const forBrowsers = { ...common, platform: 'browser', format: 'iife', target: 'es2022' };

fs.rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    entryPoints: { cli: 'cli/loader.ts' },
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...common,
    entryPoints: { commands: 'cli/main.ts' },
    banner: { js: '(function (require, __dirname) {' },
    footer: { js: '})' },
    plugins: [
      separateBundles,
      lazily(...Object.keys(LAZY_MODULES)),
      noChildProcesses,
      sharedBuiltins,
    ],
  }),
  build({
    ...common,
    entryPoints: {
      server: 'server/main.ts',
      debugger: 'debugger/main.ts',
      grading: 'cli/grading/main.ts',
      index: 'core/library/index.ts',
      language: 'client/runtime/language/main.ts',
      png: 'platform/node/png.ts',
      'worker-scope': 'platform/node/worker-scope.ts',
      'console-reader': 'cli/windows-console/reader.ts',
    },
    external: ['vscode'],
    plugins: [lazily('jschardet', './png')],
  }),
  // Node and the workers share this one large bundle.
  build({
    ...forBrowsers,
    entryPoints: { detector: 'jschardet' },
    globalName: 'hiloDetector',
    footer: { js: "if (typeof module === 'object') module.exports = hiloDetector;" },
  }),
  build({
    ...forBrowsers,
    entryPoints: {
      'server-worker': 'server/worker.ts',
      'debugger-worker': 'debugger/worker.ts',
      'project-worker': 'client/runtime/project-worker.ts',
    },
    alias: detectorInWorkers,
  }),
  build({
    ...forBrowsers,
    format: 'cjs',
    entryPoints: { 'web-extension': 'client/web-extension.ts' },
    external: ['vscode'],
  }),
  build({
    ...common,
    entryPoints: { extension: 'client/extension.ts' },
    external: ['vscode'],
    plugins: [separateBundles, sharedBuiltins],
  }),
  build({
    ...forBrowsers,
    entryPoints: Object.fromEntries(
      VIEWS.flatMap((name) => [
        [`${name}-view`, `client/${name}/page/main.ts`],
        [`${name}-style`, `client/${name}/page/style.css`],
      ]),
    ),
  }),
]);

fs.copyFileSync('core/library/api.d.ts', 'dist/index.d.ts');

const commands = fs.readFileSync('dist/commands.js');
if (!hasSourceMaps && commands.some((byte) => byte > 0x7f)) {
  throw new Error('The loader needs ASCII. Escape the other characters in a regular expression.');
}

// The loader tells one build's code cache from another's by this digest.
fs.appendFileSync('dist/commands.js', `// ${createHash('sha256').update(commands).digest('hex')}`);

// A typical run leaves its compiled code for the loader to start from.
execFileSync(process.execPath, ['dist/cli.js', 'run', 'examples/factorial.asm'], {
  input: '12\n',
});
