/**
 * Starts the commands from V8's code cache, which halves the start-up time. The first run of a
 * program leaves the cache, if it may write beside the bundle.
 */
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

const filename = path.join(__dirname, 'commands.js');
const cacheName = path.join(__dirname, `commands-${process.versions.v8}.cache`);
const source = fs.readFileSync(filename);

/** V8 checks only the length of the source, so the file begins with a copy of the bundle and a zero. */
function readCache(): Buffer | undefined {
  try {
    const cache = fs.readFileSync(cacheName);
    const isForBundle =
      cache[source.length] === 0 && source.equals(cache.subarray(0, source.length));
    return isForBundle ? cache.subarray(source.length + 1) : undefined;
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
// The file is one function of `require` and `__dirname`, in ASCII, which is quickest to read as Latin-1.
const script = new vm.Script(source.toString('latin1'), { filename, cachedData });

function saveCache(status: number): void {
  if (status !== 0) return;
  // Another run must never find half of it.
  const draft = `${cacheName}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(draft, Buffer.concat([source, Buffer.of(0), script.createCachedData()]));
    fs.renameSync(draft, cacheName);
  } catch {
    // Without a cache it only starts more slowly.
    if (fs.existsSync(draft)) fs.unlinkSync(draft);
  }
}

if (!cachedData && process.argv[2] === 'run') process.on('exit', saveCache);
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
