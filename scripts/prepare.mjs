// npm runs this after `npm ci`, and to build a package that is installed from git.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

// For a global install, npm does not fetch the tools that the build needs.
if (!fs.existsSync('node_modules/esbuild')) {
  execSync('npm ci --ignore-scripts --no-global --include=dev --prefix .', { stdio: 'inherit' });
}
await import('./build.mjs');
