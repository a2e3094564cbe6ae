import { expect, onTestFinished } from 'vitest';
import { bundleSuite } from '../extension-host/bundle';
import { IS_WEB, test } from './harness/fixture';
import { startVsCode } from './harness/vscode';

test('the extension-host suite passes under code-server', async ({ skip }) => {
  skip(IS_WEB, 'The suite is written for Node.');
  // The driver changes how dialogs behave, so the other tests cannot share this VS Code.
  const vscode = await startVsCode('node', ['--vscode-option', 'enable-smoke-test-driver']);
  onTestFinished(() => vscode.close());
  const { page } = await vscode.newWindow();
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
