/**
 * Starts the commands from V8's code cache, which halves the start-up time. The first run of a
 * program leaves the cache, if it may write beside the bundle.
 */
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

const filename = path.join(__dirname, 'commands.js');
const cacheName = path.join(__dirname, `commands-${process.versions.v8}.cache`);
// The file is one function of `require` and `__dirname`, in ASCII, which is quickest to read as Latin-1.
const source = fs.readFileSync(filename, 'latin1');

/** V8 checks only the length of the source. So the cache begins with the digest that ends the bundle. */
const DIGEST_LENGTH = 64;
const digest = source.slice(-DIGEST_LENGTH);

function readCache(): Buffer | undefined {
  try {
    const cache = fs.readFileSync(cacheName);
    const isForBundle = cache.toString('latin1', 0, DIGEST_LENGTH) === digest;
    return isForBundle ? cache.subarray(DIGEST_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
const script = new vm.Script(source, { filename, cachedData });

function saveCache(status: number): void {
  if (status !== 0) return;
  // Another run must never find half of it.
  const draft = `${cacheName}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(draft, Buffer.concat([Buffer.from(digest), script.createCachedData()]));
    fs.renameSync(draft, cacheName);
  } catch {
    // Without a cache it only starts more slowly.
    if (fs.existsSync(draft)) fs.unlinkSync(draft);
  }
}

if (!cachedData && process.argv[2] === 'run') process.on('exit', saveCache);
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
