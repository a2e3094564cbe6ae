/** Where each kind of breakpoint lands in a program. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { msg } from '../../core/base/message';
import { hex } from '../../core/base/numbers';
import type { Breakpoint } from '../../core/debug/breakpoints/breakpoint-table';
import { evaluateNumber } from '../../core/debug/values/watch';
import { WatchError } from '../../core/debug/values/watch-error';
import { watchpointOn } from '../../core/inspection/locations';
import type { Inspected, Location } from '../../core/inspection/variable';
import type { StopPoint } from '../../core/program/source-map';
import { addressOf, addressText, isAddress } from '../client/addresses';
import type { Client } from '../client/client';

/** Throws `WatchError` if it has no place in this program. */
export type Target = (
  inspected: Inspected,
) => Partial<Pick<Breakpoint, 'points' | 'watchpoint'>> & { answer?: Partial<Dap.Breakpoint> };

/** The first line with code at or after the client's `line`. */
export function findLine(
  { machine, map }: Inspected,
  client: Client,
  key: string,
  line: number,
): { line: number; points: StopPoint[] } {
  const source = client.sources.find(machine.program, key);
  if (!source) throw new WatchError(msg('This file is not part of the running program.'));
  const found = map.stopPoints(source, Math.max(client.fromLine(line), 0));
  if (!found) throw new WatchError(msg('There is no instruction on or after this line.'));
  return { points: found.points, line: client.toLine(found.line) };
}

export function lineTarget(client: Client, key: string, wantedLine: number): Target {
  return (inspected) => {
    const { points, line } = findLine(inspected, client, key, wantedLine);
    return { points, answer: { line } };
  };
}

/** A label, an address, or any expression for one. */
export function addressTarget(client: Client, expression: string, offset = 0): Target {
  return (inspected) => {
    const { machine, map } = inspected;
    const label = machine.program.symbols.findLabel(expression)?.address;
    const exact = isAddress(expression)
      ? addressOf(expression, offset)
      : BigInt((label ?? evaluateNumber(inspected, expression) >>> 0) + offset);
    const address = Number(exact);
    if (!machine.holdsInstruction(address))
      throw new WatchError(
        msg('There is no instruction at {address}.', { address: addressText(exact) }),
      );
    const span = map.statementAt(address)?.span;
    return {
      points: [{ address, level: Infinity }],
      answer: { instructionReference: hex(address), ...(span && client.toLocation(span)) },
    };
  };
}

export function dataTarget(
  location: Location | undefined,
  access: Dap.DataBreakpointAccessType = 'write',
): Target {
  return () => {
    if (!location) throw new WatchError(msg('This is not a register or a place in memory.'));
    return { watchpoint: watchpointOn(location, access) };
  };
}
