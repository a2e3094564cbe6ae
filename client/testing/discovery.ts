/** Keeps the Test Explorer's tree in step with the cases in the workspace. */
import path from 'node:path';
import * as vscode from 'vscode';
import { CASES_FOLDER, entriesOf, isSourceName } from '../../platform/node/project/folders';
import { loadSuite, type Suite } from '../../platform/node/project/suite';
import { UnreadableFile } from '../../platform/node/project/unreadable-file';
import { watchFiles } from '../workspace/file-watching';

const SIGNS = '**/{hilo.json,*.out}';
const WATCHED = '**/{hilo.json,*.in,*.out}';
const MOST_FILES = 5000;
const SETTLING_MS = 300;

function folderOf({ fsPath }: vscode.Uri): string {
  const folder = path.dirname(fsPath);
  return fsPath.endsWith('.out') && path.basename(folder) === CASES_FOLDER
    ? path.dirname(folder)
    : folder;
}

function hasProgram({ folder, cases }: Suite): boolean {
  return (
    cases.some(({ files }) => files) || entriesOf(folder).some(({ name }) => isSourceName(name))
  );
}

/** A folder's item has the folder as its id, and a case's has the case's name. */
function itemFor(controller: vscode.TestController, folder: string): vscode.TestItem | undefined {
  const create = (at: string): vscode.TestItem => {
    const relative = vscode.workspace.asRelativePath(at);
    return controller.createTestItem(at, path.isAbsolute(relative) ? path.basename(at) : relative);
  };
  try {
    const suite = loadSuite({ folder });
    if (suite.cases.length === 0 || !hasProgram(suite)) return undefined;
    const item = create(suite.folder);
    for (const { name, definedAt } of suite.cases) {
      const child = controller.createTestItem(name, name, vscode.Uri.file(definedAt.file));
      child.range = new vscode.Range(definedAt.line - 1, 0, definedAt.line - 1, 0);
      item.children.add(child);
    }
    return item;
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return Object.assign(create(folder), { error: error.message });
  }
}

export function discoverTests(controller: vscode.TestController): vscode.Disposable[] {
  async function refresh(): Promise<void> {
    const signs = await vscode.workspace.findFiles(SIGNS, '**/node_modules/**', MOST_FILES);
    const items = [...new Set(signs.map(folderOf))].flatMap(
      (folder) => itemFor(controller, folder) ?? [],
    );
    controller.items.replace([...new Map(items.map((item) => [item.id, item])).values()]);
  }

  const { changed, watcher } = watchFiles(WATCHED, SETTLING_MS, () => void refresh());
  controller.refreshHandler = refresh;
  changed();
  return [watcher, vscode.workspace.onDidChangeWorkspaceFolders(changed)];
}
