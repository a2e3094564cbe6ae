/** The requests that change a stopped program's state. */
import { msg } from '../../core/base/message';
import { NUMBER_SIZES } from '../../core/base/numbers';
import { WATCH_ERRORS } from '../../core/debug/values/messages';
import { evaluateNumber } from '../../core/debug/values/watch';
import type { MachineEdit } from '../../core/engine/history/history';
import { assign, assignBits, isAssignable } from '../../core/inspection/locations';
import { withoutNotes } from '../../core/inspection/value-text';
import { RequestError } from '../errors';
import type { NameContext } from '../inspection/inspection';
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

/** `value` is an expression. Gives the variable's new text. */
export function setValue(
  session: Session,
  name: string,
  value: string,
  context: NameContext,
): { value: string } {
  const { inspection, run, client } = session;
  const { location, bits, format = 'float' } = inspection.find(name, context);
  if (!location || !isAssignable(location))
    throw new RequestError('badExpression', WATCH_ERRORS.notAssignable(name));
  const number = evaluateNumber(inspection.seenFrom(context.frameId), withoutNotes(value));
  const isBits = bits !== undefined && format !== 'float' && Number.isInteger(number);
  applyEdit(
    session,
    (isBits ? assignBits : assign)(location, number, run.debuggee.machine.memory.bigEndian),
  );
  if (location.kind === 'memory')
    client.memoryChanged(location.address, NUMBER_SIZES[location.type]);
  return { value: client.l10n.text(inspection.find(name, context).value) };
}
