// What Vitest's coverage provider writes for scripts/coverage.mjs.
export default { outputDir: 'coverage/in-process', reports: ['raw'] };
