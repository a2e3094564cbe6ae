/** Follows what each routine does with the values that its registers had on entry. */
import { evaluate, registerNumber } from '../isa/evaluation';
import { signOf, sumOf } from '../isa/idioms';
import { ALL_REGISTERS, has, membersOf, type RegisterSet } from '../isa/register-set';
import { RA, SP } from '../isa/registers';
import type { Word } from '../isa/semantics';
import type { Flow, Routine } from './flow';
import { isComputedJump, type Node, untilStable } from './graph';

export type Held =
  /** What a register held on entry, plus a constant. */
  | { kind: 'original'; register: number; offset: number }
  /** Something else, which `by` put there on at least one path. */
  | { kind: 'changed'; by: Node }
  /** It could be either, as when it was loaded from a variable. */
  | { kind: 'unknown' };

/** Never changed, so that nodes can share one. */
interface State {
  registers: readonly Held[];
  /** The originals on the stack, by their offset from the original `$sp`. Other slots are unknown. */
  stack: ReadonlyMap<number, Held>;
}

export interface Frame {
  returns: { node: Node; registers: readonly Held[] }[];
  /** The registers whose original values it stores on the stack. */
  saved: RegisterSet;
  /** Those that it may hand back changed. Of those in `unsure`, nothing is known. */
  changed: RegisterSet;
  unsure: RegisterSet;
  /** What it adds to `$sp`, if that is always the same. */
  stackChange: number | undefined;
}

const UNKNOWN: Held = { kind: 'unknown' };
const ON_ENTRY: State = {
  registers: Array.from({ length: 32 }, (_, register) => ({
    kind: 'original',
    register,
    offset: 0,
  })),
  stack: new Map(),
};

export function isOriginal(held: Held | undefined, register: number): boolean {
  return held?.kind === 'original' && held.register === register && held.offset === 0;
}

export function stackOffset(held: Held | undefined): number | undefined {
  return held?.kind === 'original' && held.register === SP ? held.offset : undefined;
}

function same(a: Held, b: Held | undefined): boolean {
  return (
    a === b ||
    (a.kind === 'original' &&
      b?.kind === 'original' &&
      a.register === b.register &&
      a.offset === b.offset)
  );
}

function meetHeld(a: Held, b: Held = UNKNOWN): Held {
  if (same(a, b) || a.kind === 'unknown') return a;
  if (b.kind === 'unknown') return b;
  return a.kind === 'changed' ? a : b.kind === 'changed' ? b : UNKNOWN;
}

function meet(a: State, b: State): State {
  if (a === b) return a;
  const registers = a.registers.map((held, index) => meetHeld(held, b.registers[index]));
  const stack =
    a.stack === b.stack
      ? a.stack
      : new Map([...a.stack].filter(([offset, held]) => same(held, b.stack.get(offset))));
  const isSame =
    stack.size === a.stack.size && registers.every((held, index) => held === a.registers[index]);
  return isSame ? a : { registers, stack };
}

function heldIn(expression: Word, node: Node, state: State): Held {
  if (expression.kind === 'gpr') {
    const register = registerNumber(expression.index, node.site);
    if (register !== 0) return state.registers[register] ?? UNKNOWN;
  } else if (expression.kind === 'load') {
    const offset = stackOffset(heldIn(expression.address, node, state));
    return (offset === undefined ? undefined : state.stack.get(offset)) ?? UNKNOWN;
  } else if (
    expression.kind === 'binary' &&
    (signOf(expression.operator) || expression.operator === 'or')
  ) {
    const adds = signOf(expression.operator) !== -1;
    const [left, right] = [expression.left, expression.right].map((side) =>
      evaluate(side, node.site),
    );
    const amount = right ?? (adds ? left : undefined);
    if (amount !== undefined && (amount === 0 || expression.operator !== 'or')) {
      const held = heldIn(right === undefined ? expression.right : expression.left, node, state);
      if (held.kind === 'original')
        return amount === 0 ? held : { ...held, offset: held.offset + (adds ? amount : -amount) };
      if (held.kind === 'unknown') return held;
    }
  }
  return { kind: 'changed', by: node };
}

class FrameAnalysis {
  readonly frame: Frame = { returns: [], saved: 0, changed: 0, unsure: 0, stackChange: undefined };

  constructor(
    private readonly flow: Flow,
    private readonly frameOf: (callee: Node | undefined) => Frame | undefined,
  ) {}

  run({ entry, body }: Routine): Frame {
    const { frame } = this;
    const before = new Map([[entry, ON_ENTRY]]);
    untilStable([entry], (node, revisit) => {
      const result = this.afterCall(node, this.after(node, before.get(node) ?? ON_ENTRY));
      for (const next of node.next) {
        const earlier = before.get(next);
        const merged = earlier ? meet(earlier, result) : result;
        before.set(next, merged);
        if (merged !== earlier) revisit(next);
      }
    });

    for (const node of body) {
      const state = before.get(node);
      if (isComputedJump(node)) frame.unsure = ALL_REGISTERS;
      if (!state || node.transfer?.kind !== 'return') continue;
      const { registers } = this.after(node, state);
      frame.returns.push({ node, registers });
      for (const [register, held] of registers.entries()) {
        if (held.kind === 'unknown') frame.unsure |= 1 << register;
        else if (!isOriginal(held, register)) frame.changed |= 1 << register;
      }
    }
    const changes = new Set(frame.returns.map(({ registers }) => stackOffset(registers[SP])));
    if (changes.size === 1 && frame.unsure !== ALL_REGISTERS) [frame.stackChange] = changes;
    return frame;
  }

  private after(node: Node, state: State): State {
    const [effect] = node.instruction.meaning;
    if (effect?.kind === 'store') {
      const offset = stackOffset(heldIn(effect.address, node, state));
      const held = heldIn(effect.value, node, state);
      if (offset === undefined || (held.kind !== 'original' && !state.stack.has(offset)))
        return state;
      if (held.kind === 'original') this.frame.saved |= 1 << held.register;
      return { registers: state.registers, stack: new Map(state.stack).set(offset, held) };
    }
    if (node.writes === 0) return state;
    const registers = [...state.registers];
    let held: Held =
      effect?.kind === 'set' && !effect.when
        ? heldIn(effect.value, node, state)
        : { kind: 'changed', by: node };
    if (node.writes === 1 << SP && held.kind === 'changed') held = this.movedStack(node, state);
    for (const register of membersOf(node.writes)) registers[register] = held;
    return { registers, stack: state.stack };
  }

  /** `$sp` moved by a register, as it is by a pseudo-instruction such as `sub $sp, $sp, 8`. */
  private movedStack(node: Node, state: State): Held {
    const offset = stackOffset(state.registers[SP]);
    const register = (number: number): number | undefined =>
      number === SP ? offset : this.flow.valueAt(node, number);
    const sum = has(node.reads, SP) ? sumOf(node.instruction) : undefined;
    const moved = sum && evaluate(sum, { ...node.site, register });
    return moved === undefined ? UNKNOWN : { kind: 'original', register: SP, offset: moved };
  }

  private afterCall(node: Node, state: State): State {
    if (node.transfer?.kind !== 'call') return state;
    const callee = this.frameOf(node.callee);
    const offset = stackOffset(state.registers[SP]);
    // A callee's own faults are reported there, so here they only make things unknown.
    const lost = callee ? callee.changed | callee.unsure : 0;
    const registers = state.registers.map((held, register) =>
      register !== RA && (lost >>> register) & 1 ? UNKNOWN : held,
    );
    const change = callee ? callee.stackChange : 0;
    registers[SP] =
      offset === undefined || change === undefined
        ? UNKNOWN
        : { kind: 'original', register: SP, offset: offset + change };
    return { registers, stack: state.stack };
  }
}

/** A chain of calls deeper than this is taken on trust, as recursion is. */
const DEEPEST_CALLS = 200;

export function analyseFrames(flow: Flow): Map<Node, Frame | undefined> {
  const frames = new Map<Node, Frame | undefined>();
  function frameOf(entry: Node | undefined, depth: number): Frame | undefined {
    const routine = entry && flow.routines.get(entry);
    if (!routine || depth > DEEPEST_CALLS) return undefined;
    if (!frames.has(entry)) {
      frames.set(entry, undefined);
      const returns = routine.body.some(({ transfer }) => transfer?.kind === 'return');
      if (returns)
        frames.set(
          entry,
          new FrameAnalysis(flow, (callee) => frameOf(callee, depth + 1)).run(routine),
        );
    }
    return frames.get(entry);
  }
  for (const entry of flow.routines.keys()) frameOf(entry, 0);
  return frames;
}
