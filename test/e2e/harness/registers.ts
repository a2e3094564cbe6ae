import type { Workbench } from './workbench';

/** The Registers view, and ways to read it. */
export async function registersIn(vscode: Workbench) {
  const view = await vscode.view('registers');
  const cell = (name: string) => view.locator(`[data-register="${name}"]`);
  return {
    view,
    cell,
    value: (name: string) => cell(name).locator('.value').innerText(),
    marked: (mark: string) => view.locator(`#grid .${mark} .name`).allInnerTexts(),
    strip: () => view.locator('#run-strip').innerText(),
  };
}
