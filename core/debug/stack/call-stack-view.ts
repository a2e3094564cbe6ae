import {
  type Activation,
  backtrace,
  type Focus,
  type StackFrame,
} from '../../inspection/backtrace';
import type { Inspected } from '../../inspection/variable';
import { CallArguments, type FloatUseAt } from './call-arguments';
import { FrameContents } from './frame-contents';
import { Unwinder } from './unwinding';

/** The calls in progress, as the user sees them from the focus. */
export class CallStackView {
  readonly contents: FrameContents;
  readonly arguments: CallArguments;
  private readonly unwinder: Unwinder;

  constructor(
    private readonly inspected: Inspected,
    private readonly focus: { readonly current: Focus },
    floatUseAt: FloatUseAt,
  ) {
    this.contents = new FrameContents(inspected.machine);
    this.arguments = new CallArguments(inspected, this.contents, floatUseAt);
    this.unwinder = new Unwinder(inspected, this.contents);
  }

  frames(): Iterable<StackFrame> {
    return backtrace(this.inspected.machine, this.inspected.map, this.focus.current);
  }

  /** Counting from the innermost. */
  frameAt(index: number): StackFrame | undefined {
    let rest = index;
    for (const frame of this.frames()) if (rest-- === 0) return frame;
    return undefined;
  }

  /** The program as a frame sees it, counting from the innermost. */
  seenFrom(frame: number): Inspected {
    const { machine, map } = this.inspected;
    const calls = new Set<Activation>();
    let index = 0;
    for (const { activation } of this.frames()) {
      calls.add(activation);
      if (index++ >= frame) break;
    }
    const [caller, ...inner] = [...calls].reverse();
    if (!caller || inner.length === 0) return { machine, map };
    return { machine, map, caller: this.unwinder.stateOf(caller, inner) };
  }
}
