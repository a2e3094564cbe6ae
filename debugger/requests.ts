/** The requests that the adapter answers, each giving the body of its response. */
import { ContinuedEvent, InitializedEvent } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { WATCH_ERRORS } from '../core/messages/run-messages';
import { EXIT_FILTER } from './breakpoints';
import { dataIdOf } from './data-ids';
import { setValue, writeMemory } from './editing';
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
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsDisassembleRequest: true,
  supportsDataBreakpoints: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsWriteMemoryRequest: true,
  exceptionBreakpointFilters: [EXIT_FILTER],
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
  setDataBreakpoints: (session, args: Dap.SetDataBreakpointsArguments) => ({
    breakpoints: session.breakpoints.setData(args, session.runIfAny),
  }),
  dataBreakpointInfo(
    { inspection },
    { name, variablesReference }: Dap.DataBreakpointInfoArguments,
  ): Dap.DataBreakpointInfoResponse['body'] {
    const { location, expression = name } = inspection.find(name, variablesReference);
    if (!location) return { dataId: null, description: WATCH_ERRORS.notStored(name) };
    const accessTypes: Dap.DataBreakpointAccessType[] =
      location.kind === 'register' ? ['write'] : ['read', 'write', 'readWrite'];
    return { dataId: dataIdOf(location), description: expression, accessTypes };
  },
  setExceptionBreakpoints: (session, args: Dap.SetExceptionBreakpointsArguments) =>
    session.breakpoints.setFilters(args, session.runIfAny),
  continue(session) {
    session.move('run', (debuggee) => debuggee.resume());
    return { allThreadsContinued: true };
  },
  next: (session, { granularity }: Dap.NextArguments) =>
    session.move('step', (debuggee) =>
      granularity === 'instruction' ? debuggee.stepInstruction() : debuggee.stepOver(),
    ),
  stepIn: (session, { granularity }: Dap.StepInArguments) =>
    session.move('step', (debuggee) =>
      granularity === 'instruction' ? debuggee.stepInstruction() : debuggee.stepInto(),
    ),
  stepOut: (session) => session.move('step', (debuggee) => debuggee.stepOut()),
  stepBack: (session, { granularity }: Dap.StepBackArguments) =>
    session.move('back', (debuggee) =>
      granularity === 'instruction' ? debuggee.stepBackInstruction() : debuggee.stepBack(false),
    ),
  reverseContinue: (session) => session.move('back', (debuggee) => debuggee.resumeBackwards()),
  pause: ({ run }) => run.pause(),
};

const EDITING: Record<string, Handler> = {
  setVariable: (session, { name, value, variablesReference }: Dap.SetVariableArguments) =>
    setValue(session, name, value, variablesReference),
  setExpression: (session, { expression, value }: Dap.SetExpressionArguments) =>
    setValue(session, expression, value),
  writeMemory,
};

const INSPECTION: Record<string, Handler> = {
  threads: () => ({ threads: [{ id: THREAD_ID, name: 'MIPS' }] }),
  stackTrace: ({ inspection }, args: Dap.StackTraceArguments) => inspection.stackTrace(args),
  scopes: ({ inspection }) => ({ scopes: inspection.scopes() }),
  variables: ({ inspection }, args: Dap.VariablesArguments) => ({
    variables: inspection.variables(args),
  }),
  readMemory: ({ inspection }, args: Dap.ReadMemoryArguments) => inspection.readMemory(args),
  disassemble: ({ inspection }, args: Dap.DisassembleArguments) => ({
    instructions: inspection.disassemble(args),
  }),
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

/** A client assumes that the standard requests set a program going, but must be told of these. */
function goBack(session: Session, motion: Parameters<Session['move']>[1]): void {
  session.move('back', motion);
  session.client.send(new ContinuedEvent(THREAD_ID, true));
}

const HILO: {
  [Name in keyof HiloRequests]: (session: Session, args: HiloRequests[Name]) => void;
} = {
  'hilo/input': ({ run }, { text }) => run.console.provide(text),
  'hilo/dialogAnswer': ({ run }, { answer }) => run.dialogs.provide(answer),
  'hilo/stepBackInto': (session) => goBack(session, (debuggee) => debuggee.stepBack(true)),
  'hilo/lastWrite'(session, { expression }) {
    const { location } = session.inspection.find(expression);
    if (!location) throw new RequestError('badExpression', WATCH_ERRORS.notStored(expression));
    goBack(session, (debuggee) => debuggee.goToLastWrite(location));
  },
};

export const HANDLERS: ReadonlyMap<string, Handler> = new Map(
  Object.entries({ ...LIFE_CYCLE, ...CONTROL, ...INSPECTION, ...EDITING, ...HILO }),
);
