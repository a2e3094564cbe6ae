/** The requests that say where to stop, and where to go on from. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { msg } from '../../core/base/message';
import { hex } from '../../core/base/numbers';
import { WATCH_ERRORS } from '../../core/debug/values/messages';
import { jumpTo } from '../../core/inspection/locations';
import type { Wanted } from '../breakpoints/breakpoints';
import { dataIdOf, locationOfDataId } from '../breakpoints/data-ids';
import { addressTarget, dataTarget, findLine, lineTarget } from '../breakpoints/targets';
import { RequestError } from '../errors';
import type { Handler, Session } from '../session';
import { applyEdit } from './editing';

function replace<Given extends Omit<Wanted, 'target'>>(
  session: Session,
  group: string,
  given: readonly Given[],
  targetOf: (breakpoint: Given) => Wanted['target'],
): { breakpoints: Dap.Breakpoint[] } {
  const wanted = given.map((each) => ({ ...each, target: targetOf(each) }));
  return { breakpoints: session.breakpoints.set(group, wanted, session.runIfAny) };
}

export const BREAKPOINT_REQUESTS: Record<string, Handler> = {
  setBreakpoints(session, { source, breakpoints, lines = [] }: Dap.SetBreakpointsArguments) {
    const key = session.client.sources.keyOf(source);
    const given: Dap.SourceBreakpoint[] = breakpoints ?? lines.map((line) => ({ line }));
    return replace(session, `file ${key}`, given, ({ line }) =>
      lineTarget(session.client, key, line),
    );
  },
  setFunctionBreakpoints: (session, { breakpoints }: Dap.SetFunctionBreakpointsArguments) =>
    replace(session, 'functions', breakpoints, ({ name }) => addressTarget(session.client, name)),
  setInstructionBreakpoints: (session, { breakpoints }: Dap.SetInstructionBreakpointsArguments) =>
    replace(session, 'instructions', breakpoints, ({ instructionReference, offset }) =>
      addressTarget(session.client, instructionReference, offset),
    ),
  setDataBreakpoints: (session, { breakpoints }: Dap.SetDataBreakpointsArguments) =>
    replace(session, 'data', breakpoints, ({ dataId, accessType }) =>
      dataTarget(locationOfDataId(dataId), accessType),
    ),
  setExceptionBreakpoints: (session, { filters }: Dap.SetExceptionBreakpointsArguments) =>
    session.breakpoints.setFilters(filters, session.runIfAny),

  dataBreakpointInfo(
    { inspection, client },
    { name, variablesReference, frameId }: Dap.DataBreakpointInfoArguments,
  ): Dap.DataBreakpointInfoResponse['body'] {
    const { location, expression = name } = inspection.find(name, { variablesReference, frameId });
    if (!location)
      return { dataId: null, description: client.l10n.text(WATCH_ERRORS.notStored(name)) };
    const accessTypes: Dap.DataBreakpointAccessType[] =
      location.kind === 'register' ? ['write'] : ['read', 'write', 'readWrite'];
    return { dataId: dataIdOf(location), description: expression, accessTypes };
  },

  // A target's id is its word's number, so there is nothing to remember about it.
  gotoTargets(
    { run, client },
    { source, line }: Dap.GotoTargetsArguments,
  ): Dap.GotoTargetsResponse['body'] {
    const found = findLine(run.debuggee, client, client.sources.keyOf(source), line);
    return {
      targets: found.points.map(({ address }) => ({
        id: address / 4,
        label: hex(address),
        line: found.line,
        instructionPointerReference: hex(address),
      })),
    };
  },
  goto(session, { targetId }: Dap.GotoArguments) {
    const { run } = session;
    if (!run.debuggee.machine.holdsInstruction(4 * targetId))
      throw new RequestError('badArguments', msg('That is not a place to go to.'));
    applyEdit(session, jumpTo(4 * targetId));
    run.announceJump();
  },
};
