import { DebugSession, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Client } from './client/client';
import { asRequestError, RequestError } from './errors';
import type { Permissions } from './launch/launch';
import { HANDLERS } from './requests/handlers';
import { checkArguments } from './requests/schema';
import { Session } from './session';

/** The transport: it hands each request to its handler, and no failure ends it. */
class Adapter extends DebugSession {
  private readonly session: Session;

  constructor(permissions: Permissions) {
    super();
    this.session = new Session(new Client((event) => this.sendEvent(event)), permissions);
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    try {
      const handler = HANDLERS.get(request.command);
      if (!handler)
        throw new RequestError('unknownRequest', `HiLo has no request "${request.command}".`);
      checkArguments(request.command, request.arguments ?? {});
      response.body = handler(this.session, (request.arguments ?? {}) as never);
    } catch (error) {
      const { id, message, showUser } = asRequestError(error);
      // The message goes in as a variable, so that braces in it stay text.
      const details: DebugProtocol.Message = {
        id,
        format: '{_message}',
        variables: { _message: message },
        showUser,
      };
      Object.assign(response, { success: false, message, body: { error: details } });
    }
    this.sendResponse(response);
    if (request.command === 'disconnect') this.shutdown();
  }
}

export function serveDebugger(permissions: Permissions): void {
  new Adapter(permissions).start(process.stdin, process.stdout);
}
