/** The entries of launch.json, which may give a program more files, input or options. */
import * as vscode from 'vscode';
import { nameOfDocument } from '../workspace/documents';
import { LANGUAGE } from '../workspace/settings';
import { configurationFor, meansOpenFile, OPEN_FILE } from './launching';

function entriesIn(scope: vscode.ConfigurationScope | undefined): vscode.DebugConfiguration[] {
  return vscode.workspace
    .getConfiguration('launch', scope)
    .get<vscode.DebugConfiguration[]>('configurations', [])
    .filter(({ type }) => type === LANGUAGE);
}

function withOpenFile(entry: vscode.DebugConfiguration, name: unknown): vscode.DebugConfiguration {
  return meansOpenFile(entry) ? { ...entry, program: name } : entry;
}

/** The first entry that runs the document, or else a configuration that runs it alone. */
export function launchEntryFor(document: vscode.TextDocument): vscode.DebugConfiguration {
  const path = vscode.workspace.asRelativePath(document.uri, false);
  const isDocument = (name: unknown): boolean =>
    typeof name === 'string' &&
    (name === OPEN_FILE || name.replace(/^(\$\{workspaceFolder\}|\.)\//, '') === path);
  const entry = entriesIn(document.uri).find(({ program, files }) =>
    [program, files].flat().some(isDocument),
  );
  return entry ? withOpenFile(entry, nameOfDocument(document)) : configurationFor(document);
}

/** A configuration that has been run, with any edits that its entry has had since. */
export function upToDate(
  configuration: vscode.DebugConfiguration,
  folder: vscode.WorkspaceFolder | undefined,
): vscode.DebugConfiguration {
  const entry = entriesIn(folder).find(({ name }) => name === configuration.name);
  return entry
    ? withOpenFile(entry, configuration.program)
    : { ...configuration, stopOnEntry: false };
}
