import { type Message, msg, plural, type Text } from '../base/message';
import { hex } from '../base/numbers';
import type { Span } from '../base/source';
import { callLengthOf } from '../isa/evaluation';
import { SP } from '../isa/registers';
import type { Machine } from '../machine/machine';
import type { AddressRange } from '../options/memory-maps';
import type { SourceMap } from '../program/source-map';
import { sitesOf } from '../program/statement';

/** A call in progress. */
export interface Activation {
  name: Text;
  depth: number;
  entry: number;
  /** Where it has got to. */
  address: number;
  /** From its `$sp` now up to its `$sp` at the call. */
  stack: AddressRange;
  /** `$a0` to `$a3` at the call. */
  arguments: readonly number[];
  /** The bits, at the call, of the FPU registers that the machine's call stack records. */
  floatArguments: readonly number[];
}

export interface StackFrame {
  activation: Activation;
  name: Text;
  address: number;
  /** Undefined for code that has no source. */
  span: Span | undefined;
}

/** Where the innermost frame is, and how many of its macro calls to go into. */
export interface Focus {
  address: number;
  level: number;
}

export function functionName({ program }: Machine, entry: number, isHandler = false): Text {
  return program.symbols.nameOf(entry) ?? (isHandler ? msg('exception handler') : hex(entry));
}

/** The frames, from the innermost. Each macro call is one too. The start-up stub is none. */
export function* backtrace(machine: Machine, map: SourceMap, focus: Focus): Generator<StackFrame> {
  const { calls, program } = machine;
  const callLength = callLengthOf(program.options);
  let { address, level } = focus;
  let stackPointer = machine.register(SP) >>> 0;
  for (let depth = 0; depth <= calls.kept; depth++) {
    const call = depth < calls.kept ? calls.record(depth) : undefined;
    const statement = map.statementAt(address);
    if (!call && !statement && depth > 0) return;
    const entry = call?.entry ?? (calls.depth > calls.kept ? address : program.entry);
    const name = functionName(machine, entry, call?.isHandler);
    const stack = { start: stackPointer, end: call?.stackPointer ?? machine.initialStackPointer };
    const activation = {
      name,
      depth: calls.depth - depth,
      entry,
      address,
      stack,
      arguments: call && !call.isHandler ? call.arguments : [],
      floatArguments: call?.floatArguments ?? [],
    };
    stackPointer = stack.end;
    const sites = statement ? sitesOf(statement).slice(0, level + 1) : [];
    if (sites.length === 0) yield { activation, name, address, span: undefined };
    for (let index = sites.length - 1; index >= 0; index--) {
      const macro = sites[index - 1]?.expansion?.macro;
      const title = macro === undefined ? name : msg('{macro} (macro)', { macro });
      yield { activation, name: title, address, span: sites[index]?.span };
    }
    if (call) address = call.returnAddress - (call.isHandler ? 0 : callLength);
    level = Infinity;
  }
}

const FRAMES_SHOWN = 12;

/** A line for each frame, in which recursion shows as one with a count. Empty if there is only one. */
export function foldedBacktrace(
  machine: Machine,
  frames: Iterable<StackFrame>,
  where: (frame: StackFrame) => string,
): Message[] {
  const runs: { frame: StackFrame; repeats: number }[] = [];
  let omitted = machine.calls.depth - machine.calls.kept;
  let isFull = false;
  for (const frame of frames) {
    const last = runs.at(-1);
    const repeats: boolean = !isFull && last !== undefined && last.frame.span === frame.span;
    isFull = !repeats && runs.length === FRAMES_SHOWN;
    if (isFull) omitted++;
    else if (repeats && last) last.repeats++;
    else runs.push({ frame, repeats: 0 });
  }
  const lines = (runs.length > 1 ? runs : []).map(({ frame, repeats: count }) => {
    const args = { name: frame.name, place: where(frame), count };
    return count === 0
      ? msg('in {name} at {place}', args)
      : plural(
          'in {name} at {place}, repeated 1 more time',
          'in {name} at {place}, repeated {count:number} more times',
          args,
        );
  });
  if (omitted === 0) return lines;
  return [
    ...lines,
    plural('and 1 earlier call', 'and {count:number} earlier calls', { count: omitted }),
  ];
}
