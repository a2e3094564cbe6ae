// npm run bench -- [--mars JAR] [--baseline FOLDER] [--program FILE,FILE…]… [PART…]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { benchBaseline } from './baseline';
import { benchBrowser } from './browser';
import { benchCompiled } from './compiled';
import { benchDebugger } from './debugger';
import { benchDevices } from './devices';
import { benchGrading } from './grading';
import { benchLanguage } from './language';
import { benchPrograms, benchStartUp } from './programs';
import { benchObservers, benchWorkloads } from './workloads';

const { values, positionals } = parseArgs({
  options: {
    mars: { type: 'string' },
    baseline: { type: 'string' },
    program: { type: 'string', multiple: true },
  },
  allowPositionals: true,
});

const PARTS: Record<string, () => void | Promise<void>> = {
  'start-up': benchStartUp,
  workloads: () => benchWorkloads(values.mars),
  observers: () => benchObservers(values.mars),
  compiled: benchCompiled,
  debugger: benchDebugger,
  browser: benchBrowser,
  devices: benchDevices,
  grading: benchGrading,
  language: benchLanguage,
  programs: () => benchPrograms((values.program ?? []).map((files) => files.split(','))),
  baseline: () => benchBaseline(values.baseline),
};

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0]?.model ?? 'a processor'}, Node ${process.versions.node}`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part)
    throw new Error(`There is no part "${name}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  await part();
}
