import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Localiser } from '../core/base/localiser';
import { msg } from '../core/base/message';
import type { Platform } from '../platform/platform';
import { Client } from './client/client';
import { asRequestError, RequestError } from './errors';
import type { Permissions } from './protocol';
import { HANDLERS } from './requests/handlers';
import { checkArguments } from './requests/schema';
import { Session } from './session';

export interface Transport {
  event(event: DebugProtocol.Event): void;
  response(response: DebugProtocol.Response): void;
}

type Outcome = Pick<DebugProtocol.Response, 'success' | 'message' | 'body'>;

/** The other requests wait while the run is quietly replayed for the models. */
const NEED_NO_PRESENT = ['disconnect', 'restart', 'source', 'hilo/useModels', 'hilo/models'];

function failure(l10n: Localiser, error: unknown): Outcome {
  const { id, explanation, showUser } = asRequestError(error);
  const message = l10n.text(explanation);
  // The message goes in as a variable, so that braces in it stay text.
  const details: DebugProtocol.Message = {
    id,
    format: '{_message}',
    variables: { _message: message },
    showUser,
  };
  return { success: false, message, body: { error: details } };
}

/** Hands each request to its handler, in order. No failure ends it. */
export class Adapter {
  private readonly session: Session;
  /** The first is being answered, and the others wait for it. */
  private readonly requests: DebugProtocol.Request[] = [];

  constructor(
    platform: Platform,
    permissions: Permissions,
    private readonly transport: Transport,
  ) {
    this.session = new Session(
      new Client(platform, (event) => transport.event(event)),
      permissions,
    );
  }

  receive(request: DebugProtocol.Request): void {
    if (this.requests.push(request) === 1) void this.answerAll();
  }

  private async answerAll(): Promise<void> {
    for (let [request] = this.requests; request; [request] = this.requests) {
      const { seq, command } = request;
      let outcome: Outcome;
      try {
        const recount = NEED_NO_PRESENT.includes(command)
          ? undefined
          : this.session.runIfAny?.recount;
        if (recount) await recount;
        const result = this.handle(request);
        // Most handlers answer at once, and then no event can come before their response.
        const body: unknown = result instanceof Promise ? await result : result;
        outcome = { success: true, body };
      } catch (error) {
        outcome = failure(this.session.client.l10n, error);
      }
      this.transport.response({ seq: 0, type: 'response', request_seq: seq, command, ...outcome });
      this.requests.shift();
    }
  }

  private handle(request: DebugProtocol.Request): unknown {
    const handler = HANDLERS.get(request.command);
    if (!handler)
      throw new RequestError(
        'unknownRequest',
        msg('HiLo has no request "{name}".', { name: request.command }),
      );
    const given: unknown = request.arguments ?? {};
    checkArguments(request.command, given);
    return handler(this.session, given as never);
  }
}
