import * as vscode from 'vscode';
import { fileSchemes } from '../workspace/folders';
import { LANGUAGE } from '../workspace/settings';

const STORAGE_KEY = 'notMips';

/** Remembers the files that the user has changed from MIPS to another language, to leave them so. */
export class LanguageChoices implements vscode.Disposable {
  /** A document that changes its language is closed and opened again, but stays the same object. */
  private readonly wereMips = new WeakSet<vscode.TextDocument>();
  private readonly subscription = vscode.workspace.onDidOpenTextDocument((document) =>
    this.note(document),
  );

  constructor(private readonly storage: vscode.Memento) {
    for (const document of vscode.workspace.textDocuments) this.note(document);
  }

  /** The files in sight that are not MIPS, and that the user has not said so of. */
  get undecided(): vscode.TextDocument[] {
    const visible = new Set(vscode.window.visibleTextEditors.map(({ document }) => document));
    return [...visible].filter((document) => this.isUndecided(document));
  }

  isUndecided({ languageId, uri, isClosed }: vscode.TextDocument): boolean {
    const isFile = !isClosed && fileSchemes().includes(uri.scheme);
    return isFile && languageId !== LANGUAGE && !this.refused.includes(uri.toString());
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private get refused(): string[] {
    return this.storage.get<string[]>(STORAGE_KEY, []);
  }

  private note(document: vscode.TextDocument): void {
    const uri = document.uri.toString();
    const others = this.refused.filter((each) => each !== uri);
    if (document.languageId === LANGUAGE) {
      this.wereMips.add(document);
      if (others.length < this.refused.length) void this.storage.update(STORAGE_KEY, others);
    } else if (this.wereMips.has(document)) void this.storage.update(STORAGE_KEY, [...others, uri]);
  }
}
