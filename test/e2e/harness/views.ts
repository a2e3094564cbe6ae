/** Finding HiLo's webviews in a window, and checking them. */
import axe from 'axe-core';
import type { Frame, Page } from 'playwright-core';

export const THEMES = [
  { name: 'Light Modern', suffix: '', workbenchClass: 'vs', bodyClass: 'vscode-light' },
  { name: 'Dark Modern', suffix: '-dark', workbenchClass: 'vs-dark', bodyClass: 'vscode-dark' },
  {
    name: 'Dark High Contrast',
    suffix: '-contrast',
    workbenchClass: 'hc-black',
    bodyClass: 'vscode-high-contrast',
  },
] as const;

export type Theme = (typeof THEMES)[number];

const PATIENCE_MS = 30_000;

export async function findView(page: Page, name: string): Promise<Frame> {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    for (const frame of page.frames()) {
      // A frame may go away while it is being asked.
      const matches = frame.locator(`html[data-view="${name}"] body[class*=vscode-]`).count();
      if (await matches.catch(() => 0)) return frame;
    }
    await page.waitForTimeout(100);
  }
  throw new Error(`The view "${name}" did not open.`);
}

/** The rules of WCAG 2.1 at level AA. The others are for whole sites, such as having a heading. */
const RULES = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];

export async function accessibilityViolations(view: Frame): Promise<string[]> {
  await view.evaluate(axe.source);
  const { violations } = await view.evaluate(
    (values) => (window as unknown as { axe: typeof axe }).axe.run({ runOnly: values }),
    RULES,
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 5).map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
  );
}
