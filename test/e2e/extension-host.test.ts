import { expect, onTestFinished, test } from 'vitest';
import { bundleSuite } from '../extension-host/bundle';
import { startVsCode } from './workbench';

test('the extension-host suite passes under code-server', async () => {
  const vscode = await startVsCode({ flags: ['--vscode-option', 'enable-smoke-test-driver'] });
  onTestFinished(() => vscode.close());
  const page = await vscode.newPage();
  const remote = (file: string) => `vscode-remote://${new URL(vscode.url).host}${file}`;
  const payload = [
    ['extensionDevelopmentPath', remote(process.cwd())],
    ['extensionTestsPath', remote(bundleSuite())],
  ];
  const errors: string[] = [];
  let exitCode: number | undefined;
  await page.exposeFunction(
    'codeAutomationLog',
    (kind: string, details: unknown) => kind === 'error' && errors.push(JSON.stringify(details)),
  );
  await page.exposeFunction('codeAutomationExit', (code: number) => (exitCode = code));
  await page.goto(`${vscode.url}?ew=true&payload=${encodeURIComponent(JSON.stringify(payload))}`);
  await expect.poll(() => exitCode, { timeout: 90_000 }).toBeDefined();
  expect(exitCode, errors.join('\n')).toBe(0);
});
