import fc from 'fast-check';

// A fixed seed makes a failure repeat. HILO_SEED and HILO_RUNS explore further.
fc.configureGlobal({
  seed: Number(process.env.HILO_SEED ?? 1),
  numRuns: Number(process.env.HILO_RUNS ?? 100),
});
