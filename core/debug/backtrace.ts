import type { Machine } from '../machine/machine';
import { hex } from '../numbers';
import type { Span } from '../syntax/source';
import { sitesOf, type SourceMap } from './source-map';

export interface Frame {
  name: string;
  address: number;
  /** Undefined for code that has no source. */
  span: Span | undefined;
}

/** Where the innermost frame is, and how many of its macro calls to go into. */
export interface Focus {
  address: number;
  level: number;
}

/** The frames, from the innermost. Each macro call is one too. The start-up stub is none. */
export function* backtrace(machine: Machine, map: SourceMap, focus: Focus): Generator<Frame> {
  const { calls, program } = machine;
  const callLength = program.options.delaySlots ? 8 : 4;
  let { address, level } = focus;
  for (let depth = 0; depth <= calls.kept; depth++) {
    const call = depth < calls.kept ? calls.frame(depth) : undefined;
    const statement = map.statementAt(address);
    if (!call && !statement && depth > 0) return;
    const entry = call?.entry ?? (calls.depth > calls.kept ? address : program.entry);
    const functionName = map.nameOf(entry) ?? (call?.isHandler ? 'exception handler' : hex(entry));
    const sites = statement ? sitesOf(statement).slice(0, level + 1) : [];
    if (sites.length === 0) yield { name: functionName, address, span: undefined };
    for (let index = sites.length - 1; index >= 0; index--) {
      const macro = sites[index - 1]?.expansion?.macro;
      const name = macro === undefined ? functionName : `${macro} (macro)`;
      yield { name, address, span: sites[index]?.span };
    }
    if (call) address = call.returnAddress - (call.isHandler ? 0 : callLength);
    level = Infinity;
  }
}
