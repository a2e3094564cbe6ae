/**
 * Starts the commands from V8's code cache, which halves the start-up time. The first run of a
 * program leaves the cache, if it may write beside the bundle.
 */
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

const filename = path.join(__dirname, 'commands.js');
const cacheName = path.join(__dirname, `commands-${process.versions.v8}.cache`);
const isCached = fs.existsSync(cacheName);

// The file is one function of `require`, in ASCII, which is quickest to read as Latin-1.
const script = new vm.Script(fs.readFileSync(filename, 'latin1'), {
  filename,
  cachedData: isCached ? fs.readFileSync(cacheName) : undefined,
});

function saveCache(status: number): void {
  if (status !== 0) return;
  // Another run must never find half of it.
  const draft = `${cacheName}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, cacheName);
  } catch {
    // Without a cache it only starts more slowly.
  }
}

if (!isCached && process.argv[2] === 'run') process.on('exit', saveCache);
(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
