import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { CLI, folderWith } from './files';

/** Speaks DAP to the built adapter, about a folder whose program is main.asm. */
export class Debugger extends ProtocolClient {
  readonly child: ChildProcessWithoutNullStreams;
  readonly folder: string;
  readonly program: string;
  output = '';
  /** What the adapter itself has said. */
  log = '';

  constructor(
    source: string,
    otherFiles: Record<string, string | Uint8Array> = {},
    nodeFlags: string[] = [],
  ) {
    super();
    this.child = spawn(process.execPath, [...nodeFlags, CLI, 'dap']);
    this.folder = folderWith({ 'main.asm': source, ...otherFiles });
    this.program = path.join(this.folder, 'main.asm');
    this.connect(this.child.stdout, this.child.stdin);
    this.on('output', ({ body }) => (this.output += body.category === 'stdout' ? body.output : ''));
    this.on('output', ({ body }) => (this.log += body.category === 'console' ? body.output : ''));
    onTestFinished(() => void this.child.kill());
  }

  /** A session that has run to a breakpoint on a line. */
  static async stoppedAt(source: string, line: number) {
    const client = new Debugger(source);
    await client.launch({}, [line]);
    return client;
  }

  async request(command: string, args: object = {}) {
    return (await this.send(command, { threadId: 1, ...args })).body;
  }

  /** The whole response. Unlike `request`, this does not throw for a failure, and keeps its id. */
  response(command: string, args: object) {
    return new Promise<DebugProtocol.Response>((resolve) => this['doSend'](command, args, resolve));
  }

  /** The body of the next of these events, with the event's name added. */
  next(...names: string[]) {
    return new Promise<Record<string, unknown>>((resolve) => {
      const listener = ({ event, body }) => {
        for (const name of names) this.off(name, listener);
        resolve({ event, ...body });
      };
      for (const name of names) this.on(name, listener);
    });
  }

  async initialize(offered: object = {}) {
    const initialized = this.next('initialized');
    const capabilities = await this.request('initialize', {
      adapterID: 'mips',
      pathFormat: 'path',
      ...offered,
    });
    await initialized;
    return capabilities;
  }

  async setBreakpoints(lines: (number | object)[], file = this.program) {
    const breakpoints = lines.map((line) => (typeof line === 'number' ? { line } : line));
    return (await this.request('setBreakpoints', { source: { path: file }, breakpoints }))
      .breakpoints;
  }

  /** Starts the program, and returns without waiting for it. */
  async start(attributes: object = {}, lines: (number | object)[] = []) {
    await this.initialize();
    await this.request('launch', { program: this.program, ...attributes });
    await this.setBreakpoints(lines);
    await this.request('configurationDone');
  }

  /** Starts the program and waits for it to stop or exit. */
  async launch(attributes: object = {}, lines: (number | object)[] = []) {
    const halted = this.next('stopped', 'exited');
    await this.start(attributes, lines);
    return halted;
  }

  /** Makes a request that sets the program going, and waits for it to stop or exit. */
  async move(command: string, args?: object) {
    const halted = this.next('stopped', 'exited');
    await this.request(command, args);
    return halted;
  }

  /** The call stack, as `name:line` from the innermost. */
  async stack(): Promise<string[]> {
    return (await this.request('stackTrace', { format: { parameters: false } })).stackFrames.map(
      ({ name, line }) => `${name}:${line}`,
    );
  }

  /** The line that each of the motions ends on. */
  async linesAfter(...commands: string[]) {
    const lines = [];
    for (const command of commands) {
      await this.move(command);
      lines.push((await this.request('stackTrace')).stackFrames[0].line);
    }
    return lines;
  }

  async evaluate(expression: string): Promise<string> {
    return (await this.request('evaluate', { expression, context: 'watch' })).result;
  }

  /** The values under a scope, or under a variable in it, by name. */
  async variables(...names: string[]) {
    let items = (await this.request('scopes', { frameId: 1 })).scopes;
    for (const name of names) {
      const { variablesReference } = items.find((item) => item.name === name);
      items = (await this.request('variables', { variablesReference })).variables;
    }
    return Object.fromEntries(items.map(({ name, value }) => [name, value]));
  }
}
