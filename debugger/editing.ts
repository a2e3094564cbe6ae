/** The requests that change a stopped program's state. */
import { Event } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { assign, assignBits, isAssignable, writeBytes } from '../core/debug/locations';
import { withoutNotes } from '../core/debug/value-text';
import { evaluateNumber } from '../core/debug/watch';
import type { MachineEdit } from '../core/engine/history/history';
import { WATCH_ERRORS } from '../core/messages/run-messages';
import { hex } from '../core/numbers';
import { RequestError } from './errors';
import type { Session } from './session';

export function applyEdit({ run, client }: Session, edit: MachineEdit): void {
  if (run.isMoving) throw new RequestError('notStopped', 'Pause the program before changing it.');
  if (run.debuggee.machine.exitCode !== undefined)
    throw new RequestError('notStopped', 'The program has ended. Step back to change it.');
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
  variablesReference?: number,
): { value: string } {
  const { inspection, run } = session;
  const { location, bits, format = 'float' } = inspection.find(name, variablesReference);
  if (!location || !isAssignable(location))
    throw new RequestError('badExpression', WATCH_ERRORS.notAssignable(name));
  const { debuggee } = run;
  const number = evaluateNumber(debuggee, withoutNotes(value));
  const isBits = bits !== undefined && format !== 'float' && Number.isInteger(number);
  applyEdit(
    session,
    (isBits ? assignBits : assign)(location, number, debuggee.machine.memory.bigEndian),
  );
  const { value: text, address } = inspection.find(name, variablesReference);
  if (location.kind === 'memory')
    setImmediate(() =>
      session.client.send(
        new Event('memory', { memoryReference: hex(address ?? 0), offset: 0, count: 8 }),
      ),
    );
  return { value: text };
}

export function writeMemory(
  session: Session,
  { memoryReference, offset = 0, data }: DebugProtocol.WriteMemoryArguments,
): DebugProtocol.WriteMemoryResponse['body'] {
  const address = Number(memoryReference) + offset;
  if (!Number.isInteger(address))
    throw new RequestError('badArguments', `${memoryReference} is not an address.`);
  const bytes = Buffer.from(data, 'base64');
  applyEdit(session, writeBytes(address, bytes));
  return { bytesWritten: bytes.length };
}
