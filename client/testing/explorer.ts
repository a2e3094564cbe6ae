/** Runs and debugs the Test Explorer's cases. */
import * as vscode from 'vscode';
import { groupBy } from '../../core/base/collections';
import { msg, plural } from '../../core/base/message';
import { printable } from '../../core/base/phrases';
import type { CaseResult, Coverage } from '../../core/testing/results';
import type { Runtimes } from '../runtime/runtime';
import { messageOf } from '../workspace/notifications';
import { l10n } from '../workspace/language';
import { nameOfUri, uriOfName } from '../workspace/names';
import { LANGUAGE, optionSettings } from '../workspace/settings';
import { discoverTests } from './discovery';

class LineCoverage extends vscode.FileCoverage {
  readonly lines: vscode.StatementCoverage[];

  constructor(uri: vscode.Uri, { run, neverRun }: Coverage[string]) {
    super(uri, new vscode.TestCoverageCount(run.length, run.length + neverRun.length));
    const lines = (numbers: number[], hasRun: boolean): vscode.StatementCoverage[] =>
      numbers.map((line) => new vscode.StatementCoverage(hasRun, new vscode.Position(line - 1, 0)));
    this.lines = [...lines(run, true), ...lines(neverRun, false)];
  }
}

function chosenCases(
  { include, exclude = [] }: vscode.TestRunRequest,
  controller: vscode.TestController,
): vscode.TestItem[] {
  const members = (items: vscode.TestItemCollection): vscode.TestItem[] =>
    Array.from(items, ([, item]) => item);
  return (include ?? members(controller.items))
    .filter((item) => !exclude.includes(item))
    .flatMap((item) => (item.parent ? item : members(item.children)))
    .filter((item) => !exclude.includes(item));
}

/** Results name a file relative to the folder, unless it is on another drive. */
function fileIn(folder: vscode.Uri, file: string): vscode.Uri {
  return /^([a-z][\w+.-]*:)?\//i.test(file) ? uriOfName(file) : vscode.Uri.joinPath(folder, file);
}

function messagesFor(
  result: CaseResult,
  item: vscode.TestItem,
  folder: vscode.Uri,
): vscode.TestMessage[] {
  const { failures, expectedOutput, output = '' } = result;
  return failures.map(({ message, file, line = 1 }, index) => {
    const isAboutOutput = result.status === 'failed' && index === 0 && expectedOutput !== undefined;
    const shown = isAboutOutput
      ? vscode.TestMessage.diff(message, expectedOutput, output)
      : new vscode.TestMessage(message);
    const source = file === undefined ? undefined : fileIn(folder, file);
    if (source) shown.location = new vscode.Location(source, new vscode.Position(line - 1, 0));
    else if (item.uri && item.range) shown.location = new vscode.Location(item.uri, item.range);
    return shown;
  });
}

/** For the Test Results pane, which is a terminal. */
function resultLines({ name, status, failures, instructions }: CaseResult): string {
  const verdict =
    status === 'passed'
      ? plural('{name}: passed in 1 instruction', '{name}: passed in {count:number} instructions', {
          name,
          count: instructions,
        })
      : msg('{name}: failed', { name });
  const lines = [l10n.text(verdict), ...failures.map(({ message }) => `  ${message}`)];
  return lines.map((line) => `${printable(line)}\r\n`).join('');
}

/** With no breakpoint to stop at, it stops at the start, or the run would be over unseen. */
async function debugCase(
  { id }: vscode.TestItem,
  folder: vscode.Uri,
  testRun: vscode.TestRun,
): Promise<void> {
  const stopOnEntry = !vscode.debug.breakpoints.some(({ enabled }) => enabled);
  const configuration = {
    type: LANGUAGE,
    request: 'launch',
    name: id,
    test: id,
    cwd: nameOfUri(folder),
    stopOnEntry,
  };
  let subscription: vscode.Disposable | undefined;
  const ended = new Promise((resolve) => {
    subscription = vscode.debug.onDidTerminateDebugSession(
      (session) => session.configuration.test === id && resolve(session),
    );
  });
  const workspaceFolder = vscode.workspace.getWorkspaceFolder(folder);
  if (await vscode.debug.startDebugging(workspaceFolder, configuration, { testRun })) await ended;
  subscription?.dispose();
}

export function registerTestExplorer(runtimes: Runtimes): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('hilo', 'MIPS');

  async function runFolder(
    run: vscode.TestRun,
    kind: vscode.TestRunProfileKind | undefined,
    folder: vscode.Uri,
    items: vscode.TestItem[],
  ): Promise<void> {
    for (const item of items) run.started(item);
    for (const item of kind === vscode.TestRunProfileKind.Debug ? items : [])
      if (!run.token.isCancellationRequested) await debugCase(item, folder, run);
    const isAll = items.length === items[0]?.parent?.children.size;
    const request = {
      only: isAll ? undefined : items.map(({ id }) => id),
      withCoverage: kind === vscode.TestRunProfileKind.Coverage,
      settings: optionSettings(folder),
    };
    const grades = run.token.isCancellationRequested
      ? undefined
      : await runtimes.for(folder.scheme).grade(folder, request, run.token);
    run.appendOutput(grades?.warnings.replaceAll('\n', '\r\n') ?? '');
    const { cases = [], coverage = {} } = grades?.result ?? {};
    for (const item of items) {
      const result = cases.find(({ name }) => name === item.id);
      if (result) run.appendOutput(resultLines(result));
      if (!result) run.skipped(item);
      else if (result.status === 'passed') run.passed(item);
      else run.failed(item, messagesFor(result, item, folder));
    }
    for (const [file, lines] of Object.entries(coverage))
      run.addCoverage(new LineCoverage(fileIn(folder, file), lines));
  }

  async function runTests(request: vscode.TestRunRequest): Promise<void> {
    const run = controller.createTestRun(request);
    for (const [folder, items] of groupBy(
      chosenCases(request, controller),
      ({ parent }) => parent?.id ?? '',
    )) {
      await runFolder(run, request.profile?.kind, vscode.Uri.parse(folder), items).catch(
        (error: unknown) => {
          for (const item of items) run.errored(item, new vscode.TestMessage(messageOf(error)));
        },
      );
    }
    run.end();
  }

  controller.createRunProfile(l10n.t('Run'), vscode.TestRunProfileKind.Run, runTests, true);
  controller.createRunProfile(l10n.t('Debug'), vscode.TestRunProfileKind.Debug, runTests, true);
  controller.createRunProfile(
    l10n.t('Coverage'),
    vscode.TestRunProfileKind.Coverage,
    runTests,
    true,
  ).loadDetailedCoverage = (_run, file) =>
    Promise.resolve(file instanceof LineCoverage ? file.lines : []);
  return [vscode.Disposable.from(controller), ...discoverTests(controller, runtimes.workers)];
}
