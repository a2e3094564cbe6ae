// Runs the suite in desktop VS Code, which it downloads.
import { runTests } from '@vscode/test-electron';
import { bundleSuite } from './bundle';

await runTests({
  extensionDevelopmentPath: process.cwd(),
  extensionTestsPath: bundleSuite(),
  launchArgs: ['--disable-extensions', '--disable-workspace-trust'],
});
