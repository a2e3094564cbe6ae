/** The entries of launch.json, which may give a program more files, input or options. */
import * as vscode from 'vscode';
import type { ProgramRun } from '../session/program-run';
import { nameOfDocument } from '../workspace/documents';
import { LANGUAGE } from '../workspace/settings';
import { configurationFor, meansOpenFile, OPEN_FILE } from './launching';

/** Holds the entry's name in a configuration that goes by another. */
const ENTRY_ATTRIBUTE = '__hiloEntry';
const EDITOR_VARIABLE = /\$\{(file|relativeFile)/;

function entriesIn(scope: vscode.ConfigurationScope | undefined): vscode.DebugConfiguration[] {
  return vscode.workspace
    .getConfiguration('launch', scope)
    .get<vscode.DebugConfiguration[]>('configurations', [])
    .filter(({ type }) => type === LANGUAGE);
}

function entryOf({ configuration, folder }: ProgramRun): vscode.DebugConfiguration | undefined {
  const wanted: unknown = configuration[ENTRY_ATTRIBUTE] ?? configuration.name;
  return entriesIn(folder).find(({ name }) => name === wanted);
}

/** The attributes whose values depend on which file is in front. */
function attributesFromEditor(entry: vscode.DebugConfiguration): string[] {
  const names = Object.keys(entry).filter((name) =>
    EDITOR_VARIABLE.test(JSON.stringify(entry[name])),
  );
  return meansOpenFile(entry) ? [...names, 'program'] : names;
}

/**
 * Under an entry's own name, Restart would read the entry again. It would lose what was added to
 * it, and run whichever file is in front by then.
 */
function renamed(
  configuration: vscode.DebugConfiguration,
  name: string,
): vscode.DebugConfiguration {
  return { [ENTRY_ATTRIBUTE]: configuration.name, ...configuration, name };
}

/** The first entry that runs the document, or else a configuration that runs it alone. */
export function launchEntryFor(
  document: vscode.TextDocument,
  attributes: object,
): vscode.DebugConfiguration {
  const path = vscode.workspace.asRelativePath(document.uri, false);
  const isDocument = (name: unknown): boolean =>
    typeof name === 'string' &&
    (name === OPEN_FILE || name.replace(/^(\$\{workspaceFolder\}|\.)\//, '') === path);
  const entry = entriesIn(document.uri).find(({ program, files }) =>
    [program, files].flat().some(isDocument),
  );
  const alone = configurationFor(document);
  if (!entry) return { ...alone, ...attributes };
  const added = meansOpenFile(entry)
    ? { program: nameOfDocument(document), ...attributes }
    : attributes;
  return Object.keys(added).length > 0 ? renamed({ ...entry, ...added }, alone.name) : entry;
}

/** Makes sure that Restart keeps to the run's own program, if its entry has such attributes. */
function tiedToProgram(
  configuration: vscode.DebugConfiguration,
  { name }: ProgramRun,
  fromEditor: readonly string[],
): vscode.DebugConfiguration {
  return fromEditor.length > 0 && name ? renamed(configuration, name) : configuration;
}

/** The configuration that a run was launched with. */
export function asLaunched(run: ProgramRun): vscode.DebugConfiguration {
  const entry = entryOf(run);
  return tiedToProgram(run.configuration, run, entry ? attributesFromEditor(entry) : []);
}

/** A run's configuration, with any edits that its entry has had since. It keeps the run's own files. */
export function upToDate(run: ProgramRun): vscode.DebugConfiguration {
  const { configuration } = run;
  const entry = entryOf(run);
  if (!entry) return { ...configuration, stopOnEntry: false };
  const fromEditor = attributesFromEditor(entry);
  const kept = fromEditor.map((name): [string, unknown] => [
    name,
    configuration[name] ?? entry[name],
  ]);
  return tiedToProgram({ ...entry, ...Object.fromEntries(kept) }, run, fromEditor);
}
