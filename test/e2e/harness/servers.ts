/** The two ways in which VS Code is served, each with the packaged extension. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { startCodeServer, VSCODE_FOLDER } from '../../../scripts/code-server';
import { buildMemoryFolderExtension } from '../../../scripts/memory-folder/build';
import { startWebServer } from '../../../scripts/web-server';

const VSIX = path.resolve('hilo.vsix');

/** The others take seconds to start in each window, and no test needs them. */
const BUILT_IN_EXTENSIONS = [
  'configuration-editing',
  'json',
  'json-language-features',
  'theme-defaults',
  'theme-seti',
];

interface Server {
  url: string;
  /** Readies a fresh profile with these settings, and gives the address of a window on it. */
  prepareWindow(settings: object): URL;
  stop(): void;
}

/** Extensions run in Node, as they do on the desktop. */
async function serveWithNode(home: string, flags: string[] = []): Promise<Server> {
  buildMemoryFolderExtension(path.join(home, 'extensions/test.memory-folder-1.0.0'));
  const builtIn = path.join(home, 'built-in');
  fs.mkdirSync(builtIn);
  for (const name of BUILT_IN_EXTENSIONS)
    fs.symlinkSync(path.join(VSCODE_FOLDER, 'extensions', name), path.join(builtIn, name));
  const { url, stop } = await startCodeServer({
    home,
    vsix: VSIX,
    password: undefined,
    settings: {},
    flags: [
      ...['--vscode-option', `builtin-extensions-dir=${builtIn}`],
      // A closed window's extension host, and any program that it runs, would otherwise stay for hours.
      ...['--reconnection-grace-time', '1'],
      ...flags,
    ],
  });
  function prepareWindow(settings: object) {
    const profile = path.join(home, 'data/User');
    fs.rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
    fs.mkdirSync(profile, { recursive: true });
    fs.writeFileSync(path.join(profile, 'settings.json'), JSON.stringify(settings));
    return new URL(url);
  }
  return { url, prepareWindow, stop };
}

/** Extensions run in the browser, as they do on vscode.dev. */
async function serveForWeb(home: string): Promise<Server> {
  const [unpacked, folder] = [path.join(home, 'vsix'), path.join(home, 'memory-folder')];
  execFileSync('python3', ['-m', 'zipfile', '--extract', VSIX, unpacked]);
  buildMemoryFolderExtension(folder);
  const { url, stop } = await startWebServer({ hilo: path.join(unpacked, 'extension'), folder });
  function prepareWindow(settings: object) {
    return new URL(`?${new URLSearchParams({ settings: JSON.stringify(settings) })}`, url);
  }
  return { url, prepareWindow, stop };
}

export const SERVERS = { node: serveWithNode, web: serveForWeb };
export type Platform = keyof typeof SERVERS;
