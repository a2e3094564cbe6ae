/** The requests that change a stopped program's state. */
import { Event } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { assign, isAssignable, writeBytes } from '../core/debug/locations';
import { evaluateNumber } from '../core/debug/watch';
import type { Edit } from '../core/engine/history/history';
import { WATCH_ERRORS } from '../core/messages/run-messages';
import { RequestError } from './errors';
import type { Session } from './session';

function apply({ run, client }: Session, edit: Edit): void {
  if (run.isMoving) throw new RequestError('notStopped', 'Pause the program before changing it.');
  run.debuggee.edit(edit);
  // The edit may have mended it, so going on tries the instruction again.
  run.fault = undefined;
  setImmediate(() => client.send(new Event('invalidated', { areas: ['variables', 'stacks'] })));
}

/** `value` is an expression. Gives the variable's new text. */
export function setValue(
  session: Session,
  name: string,
  value: string,
  variablesReference?: number,
): { value: string } {
  const { inspection, run } = session;
  const { location } = inspection.find(name, variablesReference);
  if (!location || !isAssignable(location))
    throw new RequestError('badExpression', WATCH_ERRORS.notAssignable(name));
  // An editor offers the old text for editing, and the notes after its number are no part of it.
  const expression = value.replace(/^(-?[\w.+-]+) (\(0x\w+\)|\(as a double.*|<\S+>.*|'.*')$/, '$1');
  const { debuggee } = run;
  apply(
    session,
    assign(location, evaluateNumber(debuggee, expression), debuggee.machine.memory.bigEndian),
  );
  return { value: inspection.find(name, variablesReference).value };
}

export function writeMemory(
  session: Session,
  { memoryReference, offset = 0, data }: DebugProtocol.WriteMemoryArguments,
): DebugProtocol.WriteMemoryResponse['body'] {
  const address = Number(memoryReference) + offset;
  if (!Number.isInteger(address))
    throw new RequestError('badArguments', `${memoryReference} is not an address.`);
  const bytes = Buffer.from(data, 'base64');
  apply(session, writeBytes(address, bytes));
  return { bytesWritten: bytes.length };
}
