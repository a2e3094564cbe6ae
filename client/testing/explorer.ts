/** Runs and debugs the Test Explorer's cases. The command does the running, in its own process. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import * as vscode from 'vscode';
import { groupBy } from '../../core/base/collections';
import { counted, printable } from '../../core/base/phrases';
import type { CaseResult, Coverage, SubmissionResult } from '../../core/testing/results';
import { commandLine } from '../runtime/command-process';
import { messageOf } from '../session/requests';
import { allowPathFlags, LANGUAGE, optionSettings } from '../workspace/settings';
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

function messagesFor(
  result: CaseResult,
  item: vscode.TestItem,
  folder: string,
): vscode.TestMessage[] {
  const { failures, expectedOutput, output = '' } = result;
  return failures.map(({ message, file, line = 1 }, index) => {
    const isAboutOutput = result.status === 'failed' && index === 0 && expectedOutput !== undefined;
    const shown = isAboutOutput
      ? vscode.TestMessage.diff(message, expectedOutput, output)
      : new vscode.TestMessage(message);
    const source = file === undefined ? undefined : vscode.Uri.file(path.resolve(folder, file));
    if (source) shown.location = new vscode.Location(source, new vscode.Position(line - 1, 0));
    else if (item.uri && item.range) shown.location = new vscode.Location(item.uri, item.range);
    return shown;
  });
}

/** For the Test Results pane, which is a terminal. */
function resultLines({ name, status, failures, instructions }: CaseResult): string {
  const verdict =
    status === 'passed' ? `passed in ${counted(instructions, 'instruction')}` : 'failed';
  const lines = [`${name}: ${verdict}`, ...failures.map(({ message }) => `  ${message}`)];
  return lines.map((line) => `${printable(line)}\r\n`).join('');
}

async function grade(
  context: vscode.ExtensionContext,
  flags: string[],
  folder: string,
  run: vscode.TestRun,
): Promise<SubmissionResult | undefined> {
  const { token } = run;
  const settings = JSON.stringify(optionSettings(vscode.Uri.file(folder)));
  const { command, args, env } = commandLine(context, [
    'test',
    '--json',
    '-',
    '--settings',
    settings,
    ...allowPathFlags(),
    ...flags,
  ]);
  const child = spawn(command, args, { cwd: folder, env: { ...process.env, ...env } });
  const cancellation = token.onCancellationRequested(() => child.kill());
  const [output, errors] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  cancellation.dispose();
  if (token.isCancellationRequested) return undefined;
  if (!output.endsWith(']}\n')) throw new Error(errors.trim());
  const [result] = (JSON.parse(output) as { submissions: SubmissionResult[] }).submissions;
  if (result?.error !== undefined) throw new Error(result.error);
  run.appendOutput(errors.replaceAll('\n', '\r\n'));
  return result;
}

/** With no breakpoint to stop at, it stops at the start, or the run would be over unseen. */
async function debugCase(
  { id }: vscode.TestItem,
  folder: string,
  testRun: vscode.TestRun,
): Promise<void> {
  const stopOnEntry = !vscode.debug.breakpoints.some(({ enabled }) => enabled);
  const configuration = {
    type: LANGUAGE,
    request: 'launch',
    name: id,
    test: id,
    cwd: folder,
    stopOnEntry,
  };
  let subscription: vscode.Disposable | undefined;
  const ended = new Promise((resolve) => {
    subscription = vscode.debug.onDidTerminateDebugSession(
      (session) => session.configuration.test === id && resolve(session),
    );
  });
  const workspaceFolder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(folder));
  if (await vscode.debug.startDebugging(workspaceFolder, configuration, { testRun })) await ended;
  subscription?.dispose();
}

export function registerTestExplorer(context: vscode.ExtensionContext): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('hilo', 'MIPS');

  async function runFolder(
    run: vscode.TestRun,
    kind: vscode.TestRunProfileKind | undefined,
    folder: string,
    items: vscode.TestItem[],
  ): Promise<void> {
    for (const item of items) run.started(item);
    for (const item of kind === vscode.TestRunProfileKind.Debug ? items : [])
      if (!run.token.isCancellationRequested) await debugCase(item, folder, run);
    const isAll = items.length === items[0]?.parent?.children.size;
    const flags = [
      ...(isAll ? [] : items.map(({ id }) => `--case=${id}`)),
      ...(kind === vscode.TestRunProfileKind.Coverage ? ['--coverage'] : []),
    ];
    const { cases = [], coverage = {} } =
      (run.token.isCancellationRequested ? undefined : await grade(context, flags, folder, run)) ??
      {};
    for (const item of items) {
      const result = cases.find(({ name }) => name === item.id);
      if (result) run.appendOutput(resultLines(result));
      if (!result) run.skipped(item);
      else if (result.status === 'passed') run.passed(item);
      else run.failed(item, messagesFor(result, item, folder));
    }
    for (const [file, lines] of Object.entries(coverage))
      run.addCoverage(new LineCoverage(vscode.Uri.file(path.resolve(folder, file)), lines));
  }

  async function runTests(request: vscode.TestRunRequest): Promise<void> {
    const run = controller.createTestRun(request);
    for (const [folder, items] of groupBy(
      chosenCases(request, controller),
      ({ parent }) => parent?.id ?? '',
    )) {
      await runFolder(run, request.profile?.kind, folder, items).catch((error: unknown) => {
        for (const item of items) run.errored(item, new vscode.TestMessage(messageOf(error)));
      });
    }
    run.end();
  }

  controller.createRunProfile('Run', vscode.TestRunProfileKind.Run, runTests, true);
  controller.createRunProfile('Debug', vscode.TestRunProfileKind.Debug, runTests, true);
  controller.createRunProfile(
    'Coverage',
    vscode.TestRunProfileKind.Coverage,
    runTests,
    true,
  ).loadDetailedCoverage = (_run, file) =>
    Promise.resolve(file instanceof LineCoverage ? file.lines : []);
  return [vscode.Disposable.from(controller), ...discoverTests(controller)];
}
