import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import { CLI } from './measuring';

/** The built debug adapter, spoken to through the protocol. */
export class Adapter extends ProtocolClient {
  readonly child: ChildProcessWithoutNullStreams;

  private constructor(cli: string) {
    super();
    this.child = spawn(process.execPath, [cli, 'dap']);
  }

  /** The program starts at `configurationDone`. */
  static async launch(attributes: object, cli = CLI): Promise<Adapter> {
    const adapter = new Adapter(cli);
    adapter.connect(adapter.child.stdout, adapter.child.stdin);
    await adapter.send('initialize', { adapterID: 'mips' });
    await adapter.send('launch', attributes);
    return adapter;
  }

  /** The seconds from a request to the event that follows it. */
  async timeEvent(event: string, command: string, args: object): Promise<number> {
    const start = performance.now();
    await Promise.all([once(this, event), this.send(command, args)]);
    return (performance.now() - start) / 1000;
  }

  timeStop(command: string): Promise<number> {
    return this.timeEvent('stopped', command, { threadId: 1 });
  }

  end(): void {
    this.child.kill();
  }
}
