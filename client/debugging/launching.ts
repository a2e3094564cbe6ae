/** What a debug session is launched with, whether or not there is a launch.json. */
import * as vscode from 'vscode';
import { isUri } from '../../core/project/paths';
import { CLIENT_ATTRIBUTE, type ClientLaunch } from '../../debugger/protocol';
import { SAVED_DISPLAYS, SAVED_SPEEDS } from '../devices/saved-choices';
import { standardNameOf } from '../encodings/names';
import { savedFormat } from '../session/saved-format';
import type { Runtimes } from '../runtime/runtime';
import { programNamedBy } from '../session/program-name';
import type { Runs } from '../session/runs';
import {
  currentDocument,
  documentNamed,
  nameOfDocument,
  unsavedTexts,
} from '../workspace/documents';
import { l10n } from '../workspace/language';
import { nameOfUri, uriOfName } from '../workspace/names';
import { LANGUAGE, optionSettings } from '../workspace/settings';
import type { SourceChanges } from './source-changes';

export const NO_DOCUMENT = l10n.t('Open a MIPS file first.');

/** VS Code cannot resolve this variable for a buffer that has never been saved. */
export const OPEN_FILE = '${file}';

function namesProgram(configuration: vscode.DebugConfiguration): boolean {
  return programNamedBy(configuration) !== undefined;
}

export function meansOpenFile(configuration: vscode.DebugConfiguration): boolean {
  return configuration.program === OPEN_FILE || !namesProgram(configuration);
}

export function configurationFor(document: vscode.TextDocument): vscode.DebugConfiguration {
  const name = document.uri.path.split('/').at(-1) ?? l10n.t('MIPS program');
  return { type: LANGUAGE, request: 'launch', name, program: nameOfDocument(document) };
}

type Describe = (
  configuration: vscode.DebugConfiguration,
  folder: vscode.WorkspaceFolder | undefined,
) => ClientLaunch;

/** In a workspace of several folders, a program has the settings of its own. */
function folderOfProgram({
  program,
}: vscode.DebugConfiguration): vscode.WorkspaceFolder | undefined {
  return typeof program === 'string'
    ? vscode.workspace.getWorkspaceFolder(uriOfName(program))
    : undefined;
}

/** A program should print what its editor shows, so the encoding that it is open in counts as a setting. */
function settingsFor(
  configuration: vscode.DebugConfiguration,
  folder: vscode.WorkspaceFolder | undefined,
): object {
  const settings = optionSettings((folderOfProgram(configuration) ?? folder)?.uri);
  const document = documentNamed(configuration.program);
  return { ...settings, encoding: settings.encoding ?? standardNameOf(document?.encoding ?? '') };
}

function resumeIn(configuration: vscode.DebugConfiguration): ClientLaunch['resume'] {
  return (configuration[CLIENT_ATTRIBUTE] as ClientLaunch | undefined)?.resume;
}

/** HiLo's own configurations name their file, and those of launch.json may mean the open one. */
function documentOf(configuration: vscode.DebugConfiguration): vscode.TextDocument | undefined {
  if (meansOpenFile(configuration)) return currentDocument();
  const named = documentNamed(configuration.program);
  const isOwn = named && configurationFor(named).name === configuration.name;
  return isOwn && !resumeIn(configuration) ? named : undefined;
}

/** What the launch needs from the extension's other features. */
interface LaunchParts {
  sourceChanges: SourceChanges;
  models(): object | undefined;
  programOf(document: vscode.TextDocument): Promise<vscode.TextDocument>;
}

const provider = (describe: Describe, parts: LaunchParts): vscode.DebugConfigurationProvider => ({
  async resolveDebugConfiguration(_folder, configuration) {
    const opened = documentOf(configuration);
    if (opened) {
      const document = await parts.programOf(opened);
      const defaults = configurationFor(document);
      return {
        internalConsoleOptions: 'neverOpen',
        ...defaults,
        ...configuration,
        program: nameOfDocument(document),
      };
    }
    if (namesProgram(configuration))
      return { internalConsoleOptions: 'neverOpen', ...configuration };
    void vscode.window.showErrorMessage(NO_DOCUMENT);
    return undefined;
  },

  // Source text goes in after substitution, which would rewrite any `${…}` in it.
  resolveDebugConfigurationWithSubstitutedVariables(folder, configuration) {
    const home = folder ?? folderOfProgram(configuration);
    // The user's saved choices are found by the program's full name, which needs the folder.
    const placed = { cwd: home && nameOfUri(home.uri), ...configuration };
    return {
      ...placed,
      [CLIENT_ATTRIBUTE]: { ...describe(placed, folder), resume: resumeIn(configuration) },
    };
  },
});

/** A restart must see the edits made since the launch. */
const restartTracker = (
  describe: Describe,
  session: vscode.DebugSession,
): vscode.DebugAdapterTracker => ({
  onWillReceiveMessage(message: { command?: string; arguments?: { arguments?: object } }) {
    if (message.command !== 'restart' || !message.arguments?.arguments) return;
    Object.assign(message.arguments.arguments, {
      [CLIENT_ATTRIBUTE]: describe(session.configuration, session.workspaceFolder),
    });
  },
});

/** A path from `${workspaceFolder}` has lost its scheme, so a path means a disk only if the folder or an open file says so. */
function schemeOf({ configuration: { program }, workspaceFolder }: vscode.DebugSession): string {
  const document = documentNamed(program);
  if (document) return document.uri.scheme;
  if (typeof program === 'string' && isUri(program)) return uriOfName(program).scheme;
  return workspaceFolder?.uri.scheme ?? 'file';
}

export function registerLaunching(
  context: vscode.ExtensionContext,
  runtimes: Runtimes,
  runs: Runs,
  parts: LaunchParts,
): vscode.Disposable[] {
  const describe: Describe = (configuration, folder) => {
    parts.sourceChanges.noteLaunch();
    return {
      terminal: true,
      unsaved: unsavedTexts(),
      settings: settingsFor(configuration, folder),
      display: SAVED_DISPLAYS.get(context, configuration),
      guessesDisplay: true,
      speed: SAVED_SPEEDS.get(context, configuration) ?? 'automatic',
      models: parts.models(),
      format: savedFormat(context),
      watched:
        runs.current?.programKey === programNamedBy(configuration) ? runs.current?.watchedNext : [],
    };
  };
  function createDebugAdapterDescriptor(
    session: vscode.DebugSession,
  ): vscode.DebugAdapterDescriptor {
    const runtime = runtimes.for(schemeOf(session));
    const run =
      (resumeIn(session.configuration) && runs.ended) ??
      runs.add(session, (listener) =>
        runtime.startDebugAdapter(listener, session.workspaceFolder?.uri),
      );
    return run.attach(session);
  }

  return [
    vscode.debug.registerDebugConfigurationProvider(LANGUAGE, provider(describe, parts)),
    vscode.debug.registerDebugAdapterDescriptorFactory(LANGUAGE, { createDebugAdapterDescriptor }),
    vscode.debug.registerDebugAdapterTrackerFactory(LANGUAGE, {
      createDebugAdapterTracker: (session) => restartTracker(describe, session),
    }),
  ];
}
