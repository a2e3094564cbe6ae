/** A real VS Code for Linux machines without a desktop: code-server, installed from npm. */
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const VERSION = '4.139.1';
/** It needs a newer Node than HiLo does, so it gets its own. */
const NODE_VERSION = '24.23.0';
const NATIVE_ADDONS = ['spdlog', 'native-watchdog'];

export const CACHE_FOLDER = path.join(
  process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'),
  'hilo',
);
const ROOT = path.join(CACHE_FOLDER, `code-server-${VERSION}`);
/** The build of VS Code inside code-server. */
export const VSCODE_FOLDER = path.join(ROOT, 'lib/vscode');
const NODE = path.join(ROOT, 'node/bin/node');
const ENTRY = path.join(ROOT, 'out/node/entry.js');
const INSTALLED_MARK = path.join(ROOT, '.installed');

/** What `npm run` exports describes this project, and must not steer another's installation. */
function cleanEnvironment(): NodeJS.ProcessEnv {
  const isProjects = (name: string): boolean =>
    /^npm_(package|lifecycle|config_(local_prefix|nodedir))/i.test(name);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isProjects(name)));
}

function execute(folder: string, command: string, ...args: string[]): string {
  const stdio = ['ignore', 'pipe', 'inherit'] satisfies ['ignore', 'pipe', 'inherit'];
  return execFileSync(command, args, {
    cwd: folder,
    env: cleanEnvironment(),
    encoding: 'utf8',
    stdio,
  }).trim();
}

export function unpack(specifier: string, folder: string): void {
  fs.mkdirSync(folder, { recursive: true });
  const tarball = execute(folder, 'npm', 'pack', specifier, '--silent');
  execute(folder, 'tar', 'xzf', tarball, '--strip-components=1');
  fs.rmSync(path.join(folder, tarball));
}

/** No package's install script runs, because several of them download binaries from elsewhere. */
function installDependencies(folder: string): void {
  execute(
    path.join(ROOT, folder),
    'npm',
    'install',
    '--ignore-scripts',
    '--omit=dev',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  );
}

function buildAddon(name: string): void {
  const npmFolder = path.dirname(
    path.dirname(fs.realpathSync(execute(ROOT, 'sh', '-c', 'command -v npm'))),
  );
  const nodeGyp = path.join(npmFolder, 'node_modules/node-gyp/bin/node-gyp.js');
  const folder = path.join(VSCODE_FOLDER, 'node_modules/@vscode', name);
  execute(
    folder,
    NODE,
    nodeGyp,
    'rebuild',
    `--nodedir=${path.join(ROOT, 'node')}`,
    '-j',
    'max',
    '--loglevel=error',
  );
}

export function installCodeServer(): void {
  if (fs.existsSync(INSTALLED_MARK)) return;
  const steps: [title: string, run: () => void][] = [
    [`Downloading code-server ${VERSION}`, () => unpack(`code-server@${VERSION}`, ROOT)],
    [
      'Downloading its Node',
      () => unpack(`node-linux-${process.arch}@${NODE_VERSION}`, path.join(ROOT, 'node')),
    ],
    ["Installing the server's packages", () => installDependencies('.')],
    ["Installing VS Code's packages", () => installDependencies('lib/vscode')],
    ["Installing its extensions' packages", () => installDependencies('lib/vscode/extensions')],
    [
      'Compiling two add-ons (needs python3, make and g++)',
      () => NATIVE_ADDONS.forEach(buildAddon),
    ],
  ];
  console.log(
    `Installing VS Code in ${ROOT}. This happens once, and takes about 2 minutes and 800 MB.`,
  );
  fs.rmSync(ROOT, { recursive: true, force: true });
  for (const [index, [title, run]] of steps.entries()) {
    console.log(`[${index + 1}/${steps.length}] ${title}`);
    run();
  }
  fs.writeFileSync(INSTALLED_MARK, '');
}

export interface ServerSetup {
  /** Holds the profile: settings, extensions and logs. */
  home: string;
  vsix: string | undefined;
  /** Without one, anybody on this machine can use the server. */
  password: string | undefined;
  /** Written only if the profile has none yet. */
  settings: object;
  flags?: string[];
}

export interface RunningServer {
  url: string;
  process: ChildProcess;
  stop: () => void;
}

/** Starts a server on a free loopback port. */
export async function startCodeServer({
  home,
  vsix,
  password,
  settings,
  flags = [],
}: ServerSetup): Promise<RunningServer> {
  const settingsFile = path.join(home, 'data/User/settings.json');
  const config = path.join(home, 'config.yaml');
  fs.mkdirSync(path.dirname(settingsFile), { recursive: true });
  if (!fs.existsSync(settingsFile))
    fs.writeFileSync(settingsFile, JSON.stringify(settings, null, 2));
  fs.writeFileSync(
    config,
    password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n',
    { mode: 0o600 },
  );

  const { PATH, SHELL = '/bin/sh', LANG = 'C.UTF-8' } = process.env;
  const env = { PATH, SHELL, LANG, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const profile = [
    ENTRY,
    '--config',
    config,
    '--user-data-dir',
    `${home}/data`,
    '--extensions-dir',
    `${home}/extensions`,
  ];
  if (vsix) execFileSync(NODE, [...profile, '--install-extension', vsix, '--force'], { env });

  const serving = [
    ...[
      '--bind-addr',
      '127.0.0.1:0',
      '--disable-telemetry',
      '--disable-update-check',
      '--disable-proxy',
    ],
    ...['--disable-workspace-trust', '--disable-getting-started-override'],
  ];
  // A process group of its own lets the extension hosts be stopped with it.
  const server = spawn(NODE, [...profile, ...serving, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const stop = (): void => {
    process.off('exit', stop);
    if (server.pid && server.exitCode === null && server.signalCode === null)
      process.kill(-server.pid, 'SIGKILL');
  };
  process.once('exit', stop);
  const url = await new Promise<string>((resolve, reject) => {
    server.stdout.on('data', (text: Buffer) => {
      const address = /listening on (http:\S+)/.exec(text.toString())?.[1];
      if (address) resolve(address);
    });
    server.once('exit', () => reject(new Error(`code-server exited. Its logs are under ${home}.`)));
  });
  return { url, process: server, stop };
}

export const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.enableExperiments': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'chat.disableAIFeatures': true,
  'git.enabled': false,
};
