import fc from 'fast-check';

// A fixed seed makes a failure repeat. HILO_SEED and HILO_RUNS explore further.
fc.configureGlobal({
  seed: Number(process.env.HILO_SEED ?? 1),
  numRuns: Number(process.env.HILO_RUNS ?? 100),
});

// Node loads these at every start, which adds up over hundreds of commands that need no network.
delete process.env.NODE_EXTRA_CA_CERTS;

// Under `npm run coverage`, each process that a test starts records what it runs.
if (process.env.HILO_COVERAGE) {
  process.env.NODE_V8_COVERAGE = process.env.HILO_COVERAGE;
  process.env.NODE_OPTIONS = `--import ${new URL('record-coverage.mjs', import.meta.url).href}`;
}
