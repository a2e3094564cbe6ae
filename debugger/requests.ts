/** The requests that the adapter answers, each giving the body of its response. */
import { InitializedEvent } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { RequestError } from './errors';
import type { LaunchArguments } from './launch';
import type { HiloRequests } from './protocol';
import { THREAD_ID } from './run';
import type { Session } from './session';

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsEvaluateForHovers: true,
  supportsExceptionInfoRequest: true,
  supportsReadMemoryRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsDelayedStackTraceLoading: true,
};

/** Each handler names the type of its own arguments, which nothing but the client vouches for. */
export type Handler = (session: Session, args: never) => unknown;

const LIFE_CYCLE: Record<string, Handler> = {
  initialize({ client }, args: Dap.InitializeRequestArguments) {
    client.describe(args);
    setImmediate(() => client.send(new InitializedEvent()));
    return CAPABILITIES;
  },
  launch: (session, args: LaunchArguments) => session.launch(args),
  configurationDone: (session) => session.finishConfiguration(),
  restart: (session, args: { arguments?: LaunchArguments }) => session.launch(args.arguments),
  terminate: (session) => session.runIfAny?.terminate(),
  disconnect: (session) => session.runIfAny?.dispose(),
};

const CONTROL: Record<string, Handler> = {
  setBreakpoints: (session, args: Dap.SetBreakpointsArguments) => ({
    breakpoints: session.breakpoints.set(args, session.runIfAny),
  }),
  setExceptionBreakpoints: () => ({}),
  continue(session) {
    session.advance((debuggee) => debuggee.resume());
    return { allThreadsContinued: true };
  },
  next: (session) => session.advance((debuggee) => debuggee.stepOver()),
  stepIn: (session) => session.advance((debuggee) => debuggee.stepInto()),
  stepOut: (session) => session.advance((debuggee) => debuggee.stepOut()),
  pause: ({ run }) => run.pause(),
};

const INSPECTION: Record<string, Handler> = {
  threads: () => ({ threads: [{ id: THREAD_ID, name: 'MIPS' }] }),
  stackTrace: ({ inspection }, args: Dap.StackTraceArguments) => inspection.stackTrace(args),
  scopes: ({ inspection }) => ({ scopes: inspection.scopes() }),
  variables: ({ inspection }, args: Dap.VariablesArguments) => ({
    variables: inspection.variables(args),
  }),
  readMemory: ({ inspection }, args: Dap.ReadMemoryArguments) => inspection.readMemory(args),
  evaluate({ run, inspection }, { expression, context }: Dap.EvaluateArguments) {
    const isInput =
      context === 'repl' &&
      !run.launch.hasTerminal &&
      run.isMoving &&
      run.console.isWaitingForInput;
    if (!isInput) return inspection.evaluate(expression);
    run.console.provide(`${expression}\n`);
    return { result: '', variablesReference: 0 };
  },
  exceptionInfo({ run: { fault } }): Dap.ExceptionInfoResponse['body'] {
    if (!fault) throw new RequestError('badArguments', 'The program is not stopped at a fault.');
    return { exceptionId: fault.code, description: fault.message, breakMode: 'unhandled' };
  },
  source({ run }, { source }: Dap.SourceArguments): Dap.SourceResponse['body'] {
    const found = run.launch.program.sources.find(({ path }) => path === source?.path);
    if (!found) throw new RequestError('badArguments', 'That file is not part of the program.');
    return { content: found.text, mimeType: 'text/x-mips' };
  },
};

const CONSOLE: {
  [Name in keyof HiloRequests]: (session: Session, args: HiloRequests[Name]) => void;
} = {
  'hilo/input': ({ run }, { text }) => run.console.provide(text),
  'hilo/dialogAnswer': ({ run }, { answer }) => run.dialogs.provide(answer),
};

export const HANDLERS: ReadonlyMap<string, Handler> = new Map(
  Object.entries({ ...LIFE_CYCLE, ...CONTROL, ...INSPECTION, ...CONSOLE }),
);
