/** Runs everything in processes of the `hilo` command, which read the disk themselves. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import * as vscode from 'vscode';
import { type Message, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { SubmissionResult } from '../../core/testing/results';
import { permissionsIn } from '../workspace/folders';
import type { Grades, GradingRequest } from './project-protocol';
import type { AdapterConnection, AdapterListener, Runtime } from './runtime';

/** VS Code's own runtime stands in for Node, which the user may not have. */
const AS_NODE = { ELECTRON_RUN_AS_NODE: '1' };

/** With any other exit status, `hilo test` has no results. */
const [ALL_PASSED, SOME_FAILED] = [0, 1];

function allowPathFlags(folders: readonly string[]): string[] {
  return folders.flatMap((folder) => ['--allow-path', folder]);
}

function testFlags({ only = [], withCoverage, settings }: GradingRequest): string[] {
  return [
    ...['--json', '-', '--settings', JSON.stringify(settings)],
    ...allowPathFlags(permissionsIn(['file']).allowedFolders),
    ...only.map((name) => `--case=${name}`),
    ...(withCoverage ? ['--coverage'] : []),
  ];
}

export class ProcessRuntime implements Runtime {
  private readonly command: string;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.command = context.asAbsolutePath('dist/cli.js');
  }

  async startLanguageClient(schemes: readonly string[]): Promise<BaseLanguageClient> {
    const { startProcessClient } = await import('./language/main');
    return startProcessClient(this.context, schemes, this.command);
  }

  startDebugAdapter(listener: AdapterListener): AdapterConnection {
    const { allowedFolders, untrusted } = permissionsIn(['file']);
    const flags = [...allowPathFlags(allowedFolders), ...(untrusted ? ['--untrusted'] : [])];
    const child = spawn(process.execPath, [this.command, 'dap', ...flags], {
      env: { ...process.env, ...AS_NODE },
    });
    const complaints = text(child.stderr);
    child.on('error', (error) => listener.fail(error));
    child.on('close', (code, signal) => {
      void complaints.then((told) => listener.fail(new Error(told.trim() || `${signal ?? code}`)));
    });
    // The two protocols frame their messages alike.
    new StreamMessageReader(child.stdout).listen((message) => listener.receive(message));
    const writer = new StreamMessageWriter(child.stdin);
    return {
      // A write fails only if the process has died, which `close` reports.
      send: (message) => void writer.write(message as Message).catch(() => undefined),
      close: () => child.kill(),
    };
  }

  async grade(
    folder: vscode.Uri,
    request: GradingRequest,
    token: vscode.CancellationToken,
  ): Promise<Grades | undefined> {
    const child = spawn(process.execPath, [this.command, 'test', ...testFlags(request)], {
      cwd: folder.fsPath,
      env: { ...process.env, ...AS_NODE, HILO_LANGUAGE: vscode.env.language },
    });
    const cancellation = token.onCancellationRequested(() => child.kill());
    const [output, warnings] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    cancellation.dispose();
    if (token.isCancellationRequested) return undefined;
    // Node itself exits with 1 when it cannot start.
    const hasResults =
      child.exitCode === ALL_PASSED || (child.exitCode === SOME_FAILED && output !== '');
    if (!hasResults) throw new Error(warnings.trim());
    const { submissions } = JSON.parse(output) as { submissions: [SubmissionResult] };
    return { result: submissions[0], warnings };
  }
}
