/** The debug adapter's entry in Node. */
import { DebugSession } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { NODE_PLATFORM } from '../platform/node/node-platform';
import { Adapter } from './adapter';
import type { Permissions } from './protocol';

/** The library frames the messages, and ends the process when its input closes. */
class StreamTransport extends DebugSession {
  private readonly adapter: Adapter;

  constructor(permissions: Permissions) {
    super();
    this.adapter = new Adapter(NODE_PLATFORM, permissions, {
      event: (event) => this.sendEvent(event),
      response: (response) => {
        this.sendResponse(response);
        if (response.command === 'disconnect') this.shutdown();
      },
    });
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    this.adapter.receive(request);
  }
}

export function serveDebugger(permissions: Permissions): void {
  new StreamTransport(permissions).start(process.stdin, process.stdout);
}
