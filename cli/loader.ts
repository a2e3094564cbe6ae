/**
 * Starts the commands from the code cache that the build leaves, which halves the start-up time.
 * V8 ignores a cache that another version of it made, and compiles as usual.
 */
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

const filename = path.join(__dirname, 'commands.js');
const cacheName = path.join(__dirname, 'commands.cache');

// The file is one function of `require`, in ASCII, which is quickest to read as Latin-1.
const script = new vm.Script(fs.readFileSync(filename, 'latin1'), {
  filename,
  cachedData: fs.existsSync(cacheName) ? fs.readFileSync(cacheName) : undefined,
});
if (process.env.HILO_WRITE_CODE_CACHE) {
  process.on('exit', () => fs.writeFileSync(cacheName, script.createCachedData()));
}
(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
