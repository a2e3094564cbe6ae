/** Writes a region's function: `(number of the entry, budget) => number of the exit taken`. */
import { jumpOf } from '../../isa/control-flow';
import { STATUS, STATUS_CU_SHIFT } from '../../isa/cp0';
import { registerNumber } from '../../isa/evaluation';
import { Scratch, Slot } from '../../machine/arena';
import type { RecordLayout } from '../../machine/call-stack';
import { FCSR_CAUSE, FCSR_ROUNDING } from '../../machine/cpu/fpu';
import type { CachedWord } from '../code-cache';
import { PendingTransfer } from '../transfers';
import { type BasicBlock, lengthOf, type Operation, operationsOf } from './basic-blocks';
import { writeLinkedJump } from './links';
import { blocksOf, isLoop, type LoopTreeNode } from './loops';
import type { RegionPlan } from './region-plan';
import { floatSlot, Registers } from './registers';
import type { InstructionTraits } from './traits';
import { FunctionBody, I32, type Label, Op, ValueType } from './wasm';
import { CallWriter } from './wasm-calls';
import { EffectWriter } from './wasm-effects';
import { ExpressionWriter, Temporaries, type Writers } from './wasm-expressions';

/**
 * What the engine must do after the function returns. Keeping this as data keeps the code small.
 */
export interface Exit {
  /**
   * The next PC. It is undefined after a jump through a register, which leaves
   * `Scratch.exitTarget`.
   */
  pc: number | undefined;
  /** Instructions that were charged to the budget and did not run. */
  refund: number;
  /** Set if the exit is from a delay slot. */
  pending: { kind: number; target: number | undefined } | undefined;
  /** The jump that left the region, if one did. */
  jump: CachedWord | undefined;
}

type Terminator = NonNullable<BasicBlock['terminator']>;

const [TARGET_NUMBER, BUDGET] = [0, 1];

/** A whole region up to this size, or else each loop up to it, keeps registers in locals. */
const LARGEST_SCOPE = 200;

export class RegionWriter {
  readonly exits: Exit[] = [];
  private readonly body = new FunctionBody();
  private readonly writers: Writers;
  private readonly calls: CallWriter;
  private readonly jumpTarget = this.body.declare(ValueType.i32);
  private readonly condition = this.body.declare(ValueType.i32);
  /** For each node that is open, the label that jumps to its start. */
  private readonly forward = new Map<LoopTreeNode, Label>();
  private readonly backward = new Map<LoopTreeNode, Label>();
  private leave: Label = 0;
  private hasCheckedFcsr = false;

  /** Exits are numbered from `firstExit`, so that a number also identifies its region. */
  constructor(
    private readonly plan: RegionPlan,
    private readonly traits: InstructionTraits,
    private readonly firstExit: number,
    callRecord: RecordLayout,
  ) {
    const { body } = this;
    this.writers = { body, registers: new Registers(body), temporaries: new Temporaries(body) };
    this.calls = new CallWriter(this.writers, callRecord);
  }

  write(usesTailCalls: boolean): Uint8Array<ArrayBuffer> {
    const { body, plan } = this;
    const exit = body.declare(ValueType.i32);
    this.inScopeIfSmall(plan.nodes, false, () => {
      this.leave = body.open(Op.block, ValueType.i32);
      this.writeNodes(plan.nodes, undefined);
      body.op(Op.unreachable).close().set(exit);
    });
    if (usesTailCalls) {
      body.get(exit).constant(1).op(I32.and).open(Op.if);
      writeLinkedJump(body, this.jumpTarget, BUDGET);
      body.close();
    }
    body
      .constant(0)
      .get(this.jumpTarget)
      .access(I32.store, 4 * Scratch.exitTarget);
    body
      .constant(0)
      .get(BUDGET)
      .access(I32.store, 4 * Scratch.budgetLeft);
    body.get(exit).constant(1).op(I32.shrU).constant(this.firstExit).op(I32.add);
    return body.toModule();
  }

  private inScopeIfSmall(
    nodes: readonly LoopTreeNode[],
    writesThrough: boolean,
    write: () => void,
  ): void {
    const { registers } = this.writers;
    const operations = registers.isInScope ? [] : nodes.flatMap(blocksOf).flatMap(operationsOf);
    if (registers.isInScope || operations.length > LARGEST_SCOPE) return write();
    const doublePairs = operations.flatMap(({ instruction, site }) =>
      this.traits
        .of(instruction)
        .doubleIndexes.map((index) => floatSlot(registerNumber(index, site))),
    );
    registers.inScope(new Set(doublePairs), writesThrough, write);
  }

  private writeNodes(nodes: readonly LoopTreeNode[], header: BasicBlock | undefined): void {
    const { body, plan } = this;
    for (const node of nodes.toReversed()) this.forward.set(node, body.open(Op.block));
    const routes = nodes.flatMap((node) =>
      blocksOf(node).flatMap((block) => {
        const number = plan.numbers.get(block);
        return number === undefined || block === header
          ? []
          : [{ number, label: this.labelOf(node) }];
      }),
    );
    const [first] = nodes;
    if (routes[0] && first) {
      if (header) body.get(TARGET_NUMBER).op(I32.eqz).branchIf(this.labelOf(first));
      body.get(TARGET_NUMBER).constant(routes[0].number).op(I32.sub);
      body.branchTable(
        routes.map(({ label }) => label),
        this.labelOf(first),
      );
    }
    for (const node of nodes) {
      body.close();
      if (!isLoop(node)) {
        this.writeBlock(node);
        continue;
      }
      this.inScopeIfSmall([node], true, () => {
        this.backward.set(node, body.open(Op.loop));
        this.writeNodes(node.nodes, node.header);
        body.close();
      });
    }
  }

  private labelOf(node: LoopTreeNode, labels = this.forward): Label {
    const label = labels.get(node);
    if (label === undefined) throw new Error('An edge leads to a node that is not open.');
    return label;
  }

  private writeBlock(block: BasicBlock): void {
    const { body } = this;
    const length = lengthOf(block);
    if (this.plan.numbers.has(block)) body.constant(0).set(TARGET_NUMBER);
    body.get(BUDGET).constant(length).op(I32.sub).set(BUDGET);
    this.hasCheckedFcsr = false;
    for (const [index, operation] of block.operations.entries())
      this.writeOperation(operation, { refund: length - index });
    if (block.terminator) this.writeTerminator(block, block.terminator);
    else this.goTo(block, block.end, undefined);
  }

  /** Emits `write`, which may bail out so that the interpreter runs the instruction instead. */
  private withBailout(
    { site, instruction, decoded: { coprocessor } }: Operation,
    exit: Partial<Exit>,
    write: (expressions: ExpressionWriter) => void,
  ): void {
    const { body, writers } = this;
    writers.temporaries.releaseAll();
    if (!this.traits.of(instruction).canBailOut && coprocessor === undefined)
      return write(new ExpressionWriter(writers, site, undefined));
    const done = body.open(Op.block);
    const expressions = new ExpressionWriter(writers, site, body.open(Op.block));
    if (coprocessor !== undefined) {
      writers.registers.read(Slot.cp0 + STATUS);
      body
        .constant(1 << (STATUS_CU_SHIFT + coprocessor))
        .op(I32.and)
        .op(I32.eqz);
      expressions.bailOutIf();
    }
    write(expressions);
    body.branch(done).close();
    this.exit({ pc: site.address, ...exit });
    body.close();
  }

  private writeOperation(operation: Operation, exit: Partial<Exit>): void {
    const { effects, isFloatArithmetic } = this.traits.of(operation.instruction);
    this.withBailout(operation, exit, (expressions) => {
      if (isFloatArithmetic && !this.hasCheckedFcsr) {
        // Compiled code neither rounds in other modes nor clears causes.
        this.writers.registers.read(Slot.fcsr);
        this.body.constant(FCSR_CAUSE | FCSR_ROUNDING).op(I32.and);
        expressions.bailOutIf();
        this.hasCheckedFcsr = true;
      }
      new EffectWriter(this.writers, expressions).prepare(effects)();
    });
  }

  private writeTerminator(block: BasicBlock, terminator: Terminator): void {
    const { body, calls, jumpTarget } = this;
    const { operation, transfer, delaySlot } = terminator;
    const jump = jumpOf(operation.instruction);
    const isIndirect = transfer.target === undefined;
    const condition = transfer.conditional ? jump?.when : undefined;
    this.withBailout(operation, { refund: delaySlot ? 2 : 1 }, (expressions) => {
      if (condition) {
        expressions.word(condition);
        body.set(this.condition);
      }
      if (isIndirect && jump) {
        expressions.word(jump.target);
        body.set(jumpTarget);
      }
      if (transfer.kind === 'call') calls.checkCall(expressions);
      else if (transfer.kind === 'return') calls.checkReturn(expressions, jumpTarget);
      else if (isIndirect) calls.checkNoReturn(expressions, jumpTarget);
      new EffectWriter(this.writers, expressions).prepare(
        this.traits.of(operation.instruction).effects,
      )();
    });
    if (!condition) return this.writeTaken(block, terminator);

    const { hasCheckedFcsr } = this;
    body.get(this.condition).open(Op.if);
    this.writeTaken(block, terminator);
    body.close();
    this.hasCheckedFcsr = hasCheckedFcsr;
    if (delaySlot && jump?.likely) body.get(BUDGET).constant(1).op(I32.add).set(BUDGET);
    else if (delaySlot)
      this.writeOperation(delaySlot, {
        refund: 1,
        pending: { kind: PendingTransfer.jump, target: block.end },
      });
    this.goTo(block, block.end, undefined);
  }

  private writeTaken(
    block: BasicBlock,
    { operation, transfer: { kind, target }, delaySlot }: Terminator,
  ): void {
    const { body, calls, jumpTarget } = this;
    const jump = operation.decoded;
    const indirect =
      kind === 'return' ? PendingTransfer.throughRa : PendingTransfer.throughRegister;
    const pending =
      kind === 'call'
        ? PendingTransfer.call
        : target === undefined
          ? indirect
          : PendingTransfer.jump;
    if (delaySlot)
      this.writeOperation(delaySlot, { refund: 1, pending: { kind: pending, target }, jump });
    if (kind === 'call')
      calls.push(block.end, () =>
        target === undefined ? body.get(jumpTarget) : body.constant(target),
      );
    if (kind === 'return') calls.pop();
    if (target !== undefined) return this.goTo(block, target, jump);
    this.searchTargets(
      block,
      block.successors.map(({ start }) => start).sort((a, b) => a - b),
    );
    this.exit({ jump });
  }

  /**
   * Emits a binary search of a jump's known targets, which falls through if none matches. The host
   * predicts such branches better than one computed jump.
   */
  private searchTargets(from: BasicBlock, targets: readonly number[]): void {
    const { body, jumpTarget } = this;
    const half = targets.length >> 1;
    if (targets.length > 3) {
      body
        .get(jumpTarget)
        .constant(targets[half] ?? 0)
        .op(I32.ltU)
        .open(Op.if);
      this.searchTargets(from, targets.slice(0, half));
      body.op(Op.else);
      this.searchTargets(from, targets.slice(half));
      return void body.close();
    }
    for (const target of targets) {
      body.get(jumpTarget).constant(target).op(I32.eq).open(Op.if);
      this.goTo(from, target, undefined);
      body.close();
    }
  }

  private goTo(from: BasicBlock, address: number, jump: Exit['jump']): void {
    const { body, plan } = this;
    const to = from.successors.find(({ start }) => start === address);
    const loop = to && plan.loopClosedBy(from, to);
    if (to && !loop) {
      if (plan.entersMidLoop(from, to)) body.constant(plan.numbers.get(to) ?? 0).set(TARGET_NUMBER);
      return void body.branch(this.labelOf(plan.nodeEntered(from, to)));
    }
    if (loop)
      body
        .get(BUDGET)
        .constant(plan.minBudget(loop.header))
        .op(I32.geS)
        .branchIf(this.labelOf(loop, this.backward));
    this.exit({ pc: address, jump });
  }

  /**
   * Emits an exit. The lowest bit of its code says whether another region may take over, at
   * `jumpTarget`.
   */
  private exit({ pc, refund = 0, pending, jump }: Partial<Exit>): void {
    const { body } = this;
    const isLinked = refund === 0;
    if (isLinked && pc !== undefined) body.constant(pc).set(this.jumpTarget);
    const number = this.exits.push({ pc, refund, pending, jump }) - 1;
    body.constant(2 * number + Number(isLinked)).branch(this.leave);
  }
}
