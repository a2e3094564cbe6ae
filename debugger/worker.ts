/** The debug adapter's entry in a worker. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { workerStart } from '../platform/web/worker-start';
import { Adapter } from './adapter';
import type { Permissions } from './protocol';

void workerStart<Permissions>().then(({ platform, port, settings }) => {
  let sent = 0;
  const send = (message: DebugProtocol.ProtocolMessage): void =>
    port.postMessage({ ...message, seq: ++sent });
  const adapter = new Adapter(platform, settings, { event: send, response: send });
  port.onmessage = ({ data }: MessageEvent<DebugProtocol.ProtocolMessage>) => {
    if (data.type === 'request') adapter.receive(data as DebugProtocol.Request);
  };
});
