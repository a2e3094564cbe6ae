/** What a routine owes its caller: `$ra`, `$sp` and the `$s` registers. */
import { LINT_NOTES } from '../../base/diagnostics/lint-messages';
import { has, membersOf } from '../../isa/register-set';
import { generalRegisterName, RA, SP } from '../../isa/registers';
import { type Frame, isOriginal, stackOffset } from '../frames';
import type { Node } from '../graph';
import { SAVED_REGISTERS } from '../uses';
import { type Lint, type LintContext, nameOf } from './context';

function checkReturnAddress({ flow, report }: LintContext, entry: Node, { returns }: Frame): void {
  // If `main` runs on into a function, that is the mistake, and it has its own message.
  const others =
    entry === flow.entry ? [...flow.routines.values()].filter((each) => each.entry !== entry) : [];
  const foreign = new Set(others.flatMap(({ body }) => body));
  for (const { node, registers } of returns.filter((each) => !foreign.has(each.node))) {
    const held = registers[RA];
    if (
      held?.kind !== 'changed' ||
      !held.by.instruction.meaning.some(({ kind }) => kind === 'jump')
    )
      continue;
    const found = report(held.by, 'lost-return-address', nameOf(entry));
    found.related.push({
      span: (node.jump ?? node).statement.span,
      message: LINT_NOTES.returnsHere(),
    });
  }
}

/** A routine may pop its arguments or push its result by design, and then its callers allow for it. */
function checkStack({ flow, frames, report }: LintContext, entry: Node, frame: Frame): void {
  const { callers = [] } = flow.routines.get(entry) ?? {};
  const touchesStack = (
    start: Node | undefined,
    step: (node: Node) => Node | undefined,
  ): boolean => {
    for (
      let node = start, left = 12;
      node && left > 0 && !node.transfer;
      node = step(node), left--
    ) {
      if (has(node.writes, SP)) return true;
    }
    return false;
  };
  const { stackChange } = frame;
  const isByDesign =
    stackChange !== undefined &&
    callers.length > 0 &&
    callers.every((call) =>
      stackChange > 0
        ? touchesStack((call.jump ?? call).previous[0], ({ previous }) => previous[0])
        : touchesStack(call.next[0], ({ next }) => next[0]),
    );
  // One that inherits the fault from a callee has nothing of its own to mend.
  const inherits = flow.routines
    .get(entry)
    ?.body.some(({ callee }) => callee && callee !== entry && frames.get(callee)?.stackChange);
  if (isByDesign || inherits) return;
  for (const { node, registers } of frame.returns) {
    const offset = stackOffset(registers[SP]);
    if (offset) report(node.jump ?? node, 'unbalanced-stack', nameOf(entry), offset);
  }
}

/** Many programs use the `$s` registers as global variables, so this is often only a remark. */
function checkSavedRegisters({ report }: LintContext, entry: Node, frame: Frame): void {
  for (const register of membersOf(frame.changed & SAVED_REGISTERS)) {
    const wrong = frame.returns.find(
      ({ registers }) =>
        registers[register]?.kind !== 'unknown' && !isOriginal(registers[register], register),
    );
    const held = wrong?.registers[register];
    if (!wrong || !held) continue;
    const culprit = held.kind === 'changed' ? held.by : (wrong.node.jump ?? wrong.node);
    const found = report(
      culprit,
      'unrestored-register',
      generalRegisterName(register),
      nameOf(entry),
    );
    if (!has(frame.saved, register)) found.severity = 'info';
  }
}

export const checkConventions: Lint = (context) => {
  for (const [entry, frame] of context.frames) {
    if (!frame) continue;
    checkReturnAddress(context, entry, frame);
    // Nothing looks at the registers once the program has ended.
    if (entry === context.flow.entry && !context.flow.openEntries.includes(entry)) continue;
    checkStack(context, entry, frame);
    checkSavedRegisters(context, entry, frame);
  }
};
