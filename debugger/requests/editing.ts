/** The requests that change a stopped program's state. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { msg } from '../../core/base/message';
import { NUMBER_SIZES } from '../../core/base/numbers';
import { assignmentsIn, requireFit } from '../../core/debug/values/assignment';
import { WATCH_ERRORS } from '../../core/debug/values/messages';
import { evaluateNumber } from '../../core/debug/values/watch';
import type { MachineEdit } from '../../core/engine/history/history';
import { assign, assignBits, isAssignable } from '../../core/inspection/locations';
import { withoutNotes } from '../../core/inspection/value-text';
import type { Location, Variable } from '../../core/inspection/variable';
import { RequestError } from '../errors';
import type { Inspection, NameContext } from '../inspection/inspection';
import type { Session } from '../session';

export function applyEdit({ run, client }: Session, edit: MachineEdit): void {
  if (run.isMoving)
    throw new RequestError('notStopped', msg('Pause the program before changing it.'));
  if (run.isOver || run.debuggee.machine.exitCode !== undefined)
    throw new RequestError('notStopped', msg('The program has ended. Step back to change it.'));
  const { pc } = run.debuggee.machine;
  run.debuggee.edit(edit);
  // The edit may have mended it, so going on tries the instruction again.
  run.fault = undefined;
  if (run.debuggee.machine.pc !== pc) run.stopWaiting();
  // Fetching the stack again takes the focus to the source, so it is asked for only if the PC moved.
  const areas = run.debuggee.machine.pc === pc ? ['variables'] : ['variables', 'stacks'];
  client.invalidate(...areas);
}

function assignableLocation({ location }: Variable, name: string): Location {
  if (location && isAssignable(location)) return location;
  throw new RequestError('badExpression', WATCH_ERRORS.notAssignable(name));
}

/** Throws if the value cannot be set. Otherwise it gives what sets it and tells its new text. */
function prepareValue(
  session: Session,
  name: string,
  value: string,
  context: NameContext,
  inspection: Inspection,
): () => string {
  const { run, client } = session;
  const variable = inspection.find(name, context);
  const { bits, format = 'float' } = variable;
  const location = assignableLocation(variable, name);
  const number = evaluateNumber(inspection.seenFrom(context.frameId), withoutNotes(value));
  requireFit(location, number);
  const isBits = bits !== undefined && format !== 'float' && Number.isInteger(number);
  const { bigEndian } = run.debuggee.machine.memory;
  return () => {
    applyEdit(session, (isBits ? assignBits : assign)(location, number, bigEndian));
    if (location.kind === 'memory')
      client.memoryChanged(location.address, NUMBER_SIZES[location.type]);
    return client.l10n.text(inspection.find(name, context).value);
  };
}

/** `value` is an expression. Gives the variable's new text. */
export function setValue(
  session: Session,
  name: string,
  value: string,
  context: NameContext,
  inspection: Inspection = session.inspection,
): { value: string } {
  return { value: prepareValue(session, name, value, context, inspection)() };
}

/** Unlike a watch or a hover, which an editor evaluates unasked, the Debug Console takes `$t0 = 5`. */
export function evaluateInConsole(
  session: Session,
  args: Dap.EvaluateArguments,
): Dap.EvaluateResponse['body'] {
  const assignments = assignmentsIn(args.expression);
  if (assignments.length === 0) return session.inspection.evaluate(args);
  const context = { frameId: args.frameId };
  const inspection = session.inspection.concise;
  // A line with a part that cannot be done changes nothing.
  const edits = assignments.map(({ target, value }) =>
    prepareValue(session, target, value, context, inspection),
  );
  const result = edits.map((apply) => apply()).at(-1) ?? '';
  return { result, variablesReference: 0 };
}
