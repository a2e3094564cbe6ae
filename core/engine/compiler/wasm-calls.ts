/** The usual cases of `CallStack`, in WebAssembly. */
import { A0, SP } from '../../isa/registers';
import { CALL_STACK_PAGE, READ_TABLE, Scratch, Slot, WRITE_TABLE } from '../../machine/arena';
import {
  HANDLER_MARK,
  RECORDED_ARGUMENTS,
  type RecordLayout,
  RecordWord,
} from '../../machine/call-stack';
import { I32, Op, ValueType } from './wasm';
import { ENTRY_BIAS, type ExpressionWriter, type Writers } from './wasm-expressions';

/**
 * The `check` methods are emitted before a jump changes anything, `push` and `pop` after its delay
 * slot.
 */
export class CallWriter {
  private readonly record: number;

  constructor(
    private readonly writers: Writers,
    private readonly layout: RecordLayout,
  ) {
    this.record = writers.body.declare(ValueType.i32);
  }

  checkCall(expressions: ExpressionWriter): void {
    this.locateRecord(expressions, WRITE_TABLE, 0);
  }

  push(returnAddress: number, writeTarget: () => void): void {
    const { body, registers } = this.writers;
    const store = (index: number, writeValue: () => void): void => {
      body.get(this.record);
      writeValue();
      body.access(I32.store, ENTRY_BIAS + 4 * index);
    };
    store(RecordWord.returnAddress, () => body.constant(returnAddress));
    store(RecordWord.entry, writeTarget);
    store(RecordWord.stackPointer, () => registers.read(SP));
    for (let index = 0; index < RECORDED_ARGUMENTS; index++) {
      store(RecordWord.arguments + index, () => registers.read(A0 + index));
    }
    for (const [index, slot] of this.layout.floatSlots.entries())
      store(RecordWord.floatArguments + index, () => registers.read(slot));
    this.changeDepth(1);
  }

  /** Bails out unless the jump returns from exactly the innermost call. */
  checkReturn(expressions: ExpressionWriter, target: number): void {
    this.writers.registers.read(Slot.callDepth);
    this.writers.registers.read(Scratch.keptFloor);
    this.writers.body.op(I32.leS);
    expressions.bailOutIf();
    this.compareReturnAddress(expressions, target, I32.ne);
  }

  pop(): void {
    this.changeDepth(-1);
  }

  /** Bails out if a jump through some other register than `$ra` is a return too, or may leave a handler. */
  checkNoReturn(expressions: ExpressionWriter, target: number): void {
    this.writers.registers.read(Slot.callDepth);
    this.writers.body.open(Op.if);
    this.compareReturnAddress(expressions, target, I32.eq);
    this.writers.body.get(this.record).access(I32.load, ENTRY_BIAS + 4 * RecordWord.returnAddress);
    this.writers.body.constant(HANDLER_MARK).op(I32.and);
    expressions.bailOutIf();
    this.writers.body.close();
  }

  private compareReturnAddress(
    expressions: ExpressionWriter,
    target: number,
    comparison: number,
  ): void {
    this.locateRecord(expressions, READ_TABLE, -1);
    this.writers.body.get(this.record).access(I32.load, ENTRY_BIAS + 4 * RecordWord.returnAddress);
    this.writers.body.get(target).op(comparison);
    expressions.bailOutIf();
  }

  private locateRecord(expressions: ExpressionWriter, table: number, fromTop: number): void {
    const { body, registers } = this.writers;
    registers.read(Slot.callDepth);
    body.constant(fromTop).op(I32.add).constant(this.layout.bits).op(I32.shl).tee(this.record);
    body
      .get(expressions.pageEntry(table + CALL_STACK_PAGE))
      .get(this.record)
      .op(I32.add)
      .set(this.record);
  }

  private changeDepth(change: number): void {
    this.writers.registers.read(Slot.callDepth);
    this.writers.body.constant(change).op(I32.add);
    this.writers.registers.write(Slot.callDepth);
  }
}
