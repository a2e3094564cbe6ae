// Opens the extension on examples/, in whatever VS Code this machine can have.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { CACHE_FOLDER, installCodeServer, QUIET_SETTINGS, startCodeServer } from './code-server';
import { packageExtension, VSIX_PATH } from './vsix';

const examples = path.resolve('examples');
const firstExample = path.join(examples, 'factorial.asm');

/** On Windows `code` is a batch file, which only a shell can start. */
function runCode(...args: string[]): boolean {
  const shell = process.platform === 'win32';
  return (
    spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio: 'ignore' })
      .status === 0
  );
}

async function serveInBrowser(): Promise<void> {
  installCodeServer();
  const password = randomBytes(12).toString('hex');
  const home = path.join(CACHE_FOLDER, 'profile');
  const server = await startCodeServer({
    home,
    vsix: VSIX_PATH,
    password,
    settings: QUIET_SETTINGS,
    flags: [examples],
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, server.stop);
  console.log(`\nOpen ${server.url} and give the password ${password}`);
  console.log('Then open factorial.asm and press F5. Ctrl+C here stops the server.');
}

if (runCode('--version')) {
  const opened = runCode(
    '--new-window',
    `--extensionDevelopmentPath=${path.resolve()}`,
    examples,
    firstExample,
  );
  console.log(opened ? 'Opened VS Code. Press F5 there.' : '`code` could not open a window.');
  process.exitCode = opened ? 0 : 1;
} else {
  await packageExtension();
  if (process.platform === 'linux') await serveInBrowser();
  else {
    console.log('\nThere is no `code` on PATH. In VS Code, run the command');
    console.log(`"Extensions: Install from VSIX…", choose ${VSIX_PATH},`);
    console.log(`and open the folder ${examples}.`);
  }
}
