/** Keeps the Test Explorer's tree in step with the cases in the workspace. */
import * as vscode from 'vscode';
import { CASES_FOLDER } from '../../core/project/file-roles';
import { fileName } from '../../core/project/paths';
import type { FoundSuite } from '../runtime/project-protocol';
import type { Workers } from '../runtime/workers';
import { watchFiles } from '../workspace/file-watching';
import { fileSchemes } from '../workspace/folders';

const SIGNS = '**/{hilo.json,*.out}';
const WATCHED = '**/{hilo.json,*.in,*.out}';
const MOST_FILES = 5000;
const SETTLING_MS = 300;

function folderOf(sign: vscode.Uri): string {
  const folder = vscode.Uri.joinPath(sign, '..');
  const isInCases = sign.path.endsWith('.out') && fileName(folder.path) === CASES_FOLDER;
  return (isInCases ? vscode.Uri.joinPath(folder, '..') : folder).toString();
}

/** A folder's item has the folder's URI as its id, and a case's has the case's name. */
function itemFor(controller: vscode.TestController, suite: FoundSuite): vscode.TestItem {
  const folder = vscode.Uri.parse(suite.folder);
  const relative = vscode.workspace.asRelativePath(folder);
  const item = controller.createTestItem(
    folder.toString(),
    relative === folder.fsPath ? fileName(folder.path) : relative,
  );
  if ('error' in suite) return Object.assign(item, { error: suite.error });
  for (const { name, definedAt } of suite.cases) {
    const child = controller.createTestItem(name, name, vscode.Uri.parse(definedAt.file));
    child.range = new vscode.Range(definedAt.line - 1, 0, definedAt.line - 1, 0);
    item.children.add(child);
  }
  return item;
}

async function findSuites(workers: Workers): Promise<FoundSuite[]> {
  const signs = await vscode.workspace.findFiles(SIGNS, '**/node_modules/**', MOST_FILES);
  if (signs.length === 0) return [];
  const folders = [...new Set(signs.map(folderOf))];
  return (
    (await workers.askProject({ schemes: fileSchemes() }, (service) =>
      service.outlineSuites(folders),
    )) ?? []
  );
}

export function discoverTests(
  controller: vscode.TestController,
  workers: Workers,
): vscode.Disposable[] {
  let searches = 0;
  async function refresh(): Promise<void> {
    const search = ++searches;
    const items = (await findSuites(workers)).map((suite) => itemFor(controller, suite));
    if (search === searches)
      controller.items.replace([...new Map(items.map((item) => [item.id, item])).values()]);
  }

  const { changed, watcher } = watchFiles(WATCHED, SETTLING_MS, () => void refresh());
  controller.refreshHandler = refresh;
  changed();
  return [watcher, vscode.workspace.onDidChangeWorkspaceFolders(changed)];
}
