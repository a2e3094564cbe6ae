// npm run coverage -- [TEST…]: which lines the tests reach, in their own process and in those that they start.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CoverageReport } from 'monocart-coverage-reports';

const PRODUCT = ['core', 'platform', 'server', 'debugger', 'cli', 'client'];
const FROM_CHILDREN = path.resolve('coverage/children');

fs.rmSync('coverage', { recursive: true, force: true });
execFileSync(process.execPath, ['scripts/build.mjs', '--source-maps']);
const tests = ['--project', 'unit', '--project', 'system', ...process.argv.slice(2)];
const { status } = spawnSync('vitest', ['run', '--coverage', '--testTimeout', '300000', ...tests], {
  stdio: 'inherit',
  env: { ...process.env, HILO_COVERAGE: FROM_CHILDREN },
});

const report = new CoverageReport({
  name: 'HiLo',
  inputDir: 'coverage/in-process/raw',
  outputDir: 'coverage/report',
  reports: ['v8', 'console-summary'],
  entryFilter: ({ url }) => !url.includes('node_modules'),
  sourceFilter: (file) => PRODUCT.includes(file.split('/')[0]),
  all: { dir: PRODUCT, filter: '**/*.ts' },
});
if (fs.existsSync(FROM_CHILDREN)) await report.addFromDir(FROM_CHILDREN);
await report.generate();
fs.rmSync(FROM_CHILDREN, { recursive: true, force: true });
process.exitCode = status ?? 1;
