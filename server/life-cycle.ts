/** The protocol allows requests only between `initialize` and `shutdown`, which the library leaves to a server. */
import {
  type Connection,
  type ConnectionOptions,
  ErrorCodes,
  Message,
  ResponseError,
} from 'vscode-languageserver';

/** A request that comes at the wrong time is answered as if it were this one. */
const REFUSED = 'hilo/refused';

export type Connect = (options: ConnectionOptions) => Connection;

export function connectToClient(connect: Connect): Connection {
  let phase: 'starting' | 'serving' | 'ending' = 'starting';

  function admit(message: Message): Message | undefined {
    if (Message.isNotification(message))
      return phase === 'serving' || message.method === 'exit' ? message : undefined;
    if (!Message.isRequest(message)) return message;
    const isInTime = phase === (message.method === 'initialize' ? 'starting' : 'serving');
    if (!isInTime) return Object.assign(message, { method: REFUSED, params: {} });
    if (message.method === 'initialize') phase = 'serving';
    if (message.method === 'shutdown') phase = 'ending';
    return message;
  }

  const connection = connect({
    messageStrategy: {
      handleMessage(message, next) {
        const admitted = admit(message);
        return admitted && next(admitted);
      },
    },
  });
  connection.onRequest(REFUSED, () =>
    phase === 'starting'
      ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The server is not initialized yet.')
      : new ResponseError(ErrorCodes.InvalidRequest, 'The server cannot take this request now.'),
  );
  return connection;
}
