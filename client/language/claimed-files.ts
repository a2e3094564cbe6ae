/** Offers to treat a file as MIPS when another extension has claimed its ending. */
import * as vscode from 'vscode';
import { SOURCE_EXTENSIONS } from '../../core/options/image-formats';
import { extensionOf, fileName } from '../../core/project/paths';
import type { Workers } from '../runtime/workers';
import { l10n } from '../workspace/language';
import { withoutLinks } from '../workspace/notifications';
import { LANGUAGE } from '../workspace/settings';
import type { LanguageChoices } from './language-choices';

const STORAGE_KEY = 'offeredEndings';
/** A game may begin with thousands of lines of pictures. */
const SAMPLE = new vscode.Range(0, 0, 50_000, 0);

type Associations = Record<string, string>;

function endingOf({ uri }: vscode.TextDocument): string {
  return extensionOf(uri.path.toLowerCase());
}

/**
 * The choice holds only for the workspace, or for the folder of a file that was opened alone,
 * since the other extension is there for some other course.
 */
async function associate(document: vscode.TextDocument): Promise<void> {
  const settings = vscode.workspace.getConfiguration('files');
  const { workspaceValue, globalValue } = settings.inspect<Associations>('associations') ?? {};
  const isInWorkspace = vscode.workspace.getWorkspaceFolder(document.uri) !== undefined;
  const folder = (document.uri.path.split('/').at(-2) ?? '').replace(/[*[\]{}]/g, '?');
  const pattern = `${isInWorkspace ? '' : `**/${folder}/`}*${endingOf(document)}`;
  const associations = { ...(isInWorkspace ? workspaceValue : globalValue), [pattern]: LANGUAGE };
  await settings.update('associations', associations, !isInWorkspace);
}

async function offer(document: vscode.TextDocument): Promise<void> {
  const accept = l10n.t('Treat as MIPS');
  const choice = await vscode.window.showInformationMessage(
    l10n.t(
      '{name} looks like MIPS, but it is open as another language, so HiLo cannot run it. Treat the {ending} files here as MIPS?',
      { name: withoutLinks(fileName(document.uri.path)), ending: withoutLinks(endingOf(document)) },
    ),
    accept,
    l10n.t('No'),
  );
  if (choice !== accept) return;
  // VS Code itself says so if the settings cannot be written. This file can be MIPS even then.
  await Promise.allSettled([associate(document)]);
  if (!document.isClosed) await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
}

export function registerClaimedFiles(
  { workspaceState, globalState }: vscode.ExtensionContext,
  workers: Workers,
  choices: LanguageChoices,
): vscode.Disposable[] {
  const storage = vscode.workspace.workspaceFolders ? workspaceState : globalState;
  const offered = (): string[] => storage.get<string[]>(STORAGE_KEY, []);
  const judgedVersions = new WeakMap<vscode.TextDocument, number>();

  function mayOffer(document: vscode.TextDocument): boolean {
    const ending = endingOf(document);
    const chosen = vscode.workspace.getConfiguration('files').inspect<Associations>('associations');
    const isChosen = `*${ending}` in { ...chosen?.workspaceValue };
    const isOpenQuestion = !isChosen && !offered().includes(ending);
    return SOURCE_EXTENSIONS.includes(ending) && isOpenQuestion && choices.isUndecided(document);
  }

  async function check(document: vscode.TextDocument): Promise<void> {
    if (!mayOffer(document) || judgedVersions.get(document) === document.version) return;
    judgedVersions.set(document, document.version);
    const text = document.getText(SAMPLE);
    // Most other assembly has no `$`, and then no worker need start.
    if (!text.includes('$')) return;
    const isMips = await workers.askProject({ schemes: [] }, (each) => each.looksLikeMips(text));
    if (!isMips || !mayOffer(document)) return;
    void storage.update(STORAGE_KEY, [...offered(), endingOf(document)]);
    await offer(document);
  }

  const checkVisible = (): void => void Promise.allSettled(choices.undecided.map(check));
  checkVisible();
  return [
    vscode.window.onDidChangeVisibleTextEditors(checkVisible),
    // A new file is empty when it is opened.
    vscode.workspace.onDidSaveTextDocument(checkVisible),
  ];
}
