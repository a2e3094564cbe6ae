/** Names a call with its arguments, as in `fib($a0=3)`. */
import { ArgumentAnalysis } from '../../analysis/arguments';
import type { Flow } from '../../analysis/flow';
import { joined, type Text } from '../../base/message';
import { hex } from '../../base/numbers';
import { once } from '../../base/once';
import type { Activation, StackFrame } from '../../inspection/backtrace';
import { floatValue, pointeeName } from '../../inspection/value-text';
import type { Inspected } from '../../inspection/variable';
import type { FloatUse } from '../../isa/float-use';
import { isFloatRegister, RegisterId, registerName } from '../../isa/register-use';
import { A0, FLOAT_ARGUMENTS } from '../../isa/registers';

/** What the code at an address takes an FPU register to hold. */
export type FloatUseAt = (slot: number, address: number) => FloatUse;

/** Analysing more statements than this would hold up the launch, or the first stop. */
const [MOST_STATEMENTS_AT_LAUNCH, MOST_STATEMENTS] = [5000, 20_000];

export class CallArguments {
  private readonly analysis = once(() => new ArgumentAnalysis(this.code.flow));

  constructor(
    private readonly inspected: Inspected,
    private readonly code: { readonly flow: Flow },
    private readonly floatUseAt: FloatUseAt,
  ) {}

  /** The FPU registers in which some function may take an argument. Most programs use `$f12` only to print. */
  floatSlots(registersInUse: ReadonlySet<number>): number[] {
    const used = FLOAT_ARGUMENTS.map((number) => RegisterId.fpr + number).filter((slot) =>
      registersInUse.has(slot),
    );
    if (used.length === 0 || this.inspected.map.statements.length > MOST_STATEMENTS_AT_LAUNCH)
      return used;
    const { routines, addressTaken } = this.code.flow;
    const taken = [...routines.keys(), ...addressTaken].flatMap(({ site }) =>
      this.analysis().argumentsAt(site.address),
    );
    return used.filter((slot) => taken.includes(slot));
  }

  /** A function that takes no argument in a register has its plain name, and so has a macro. */
  titleOf({ name, activation }: StackFrame): Text {
    if (name !== activation.name || activation.arguments.length === 0) return name;
    if (this.inspected.map.statements.length > MOST_STATEMENTS) return name;
    const list = this.analysis()
      .argumentsAt(activation.entry)
      .flatMap((id) => {
        const value = isFloatRegister(id)
          ? this.floatText(activation, id)
          : this.integerText(activation.arguments[id - A0] ?? 0);
        return value === undefined ? [] : `${registerName(id)}=${value}`;
      });
    return list.length === 0 ? name : joined(name, `(${list.join(', ')})`);
  }

  /** The line has little room, so an address that has a label is shown as that alone. */
  private integerText(value: number): string {
    if (pointeeName(this.inspected, value) === undefined) return String(value);
    return this.inspected.machine.program.symbols.nameOf(value >>> 0) ?? hex(value);
  }

  /** Undefined for the second half of a double. */
  private floatText({ entry, floatArguments }: Activation, id: number): string | undefined {
    const { floatSlots } = this.inspected.machine.calls.layout;
    const [bits, nextBits] = [id, id + 1].map((slot) => floatArguments[floatSlots.indexOf(slot)]);
    const use = this.floatUseAt(id, entry);
    if (bits === undefined || (use === 'double' && id % 2 === 1)) return undefined;
    // A function that reads only the first half takes no double, whatever the code near it does.
    const reading = use === 'double' && nextBits === undefined ? 'single' : use;
    return String(floatValue(reading, bits, nextBits ?? 0));
  }
}
