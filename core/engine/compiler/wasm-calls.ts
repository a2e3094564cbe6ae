/** The usual cases of `CallStack`, in WebAssembly. */
import { A0, SP } from '../../isa/registers';
import { CALL_STACK_PAGE, READ_TABLE, Scratch, Slot, WRITE_TABLE } from '../../machine/arena';
import { FRAME_ARGUMENTS, FRAME_BITS, FrameWord, HANDLER_MARK } from '../../machine/call-stack';
import { I32, Op, ValueType } from './wasm';
import { ENTRY_OFFSET, type ExpressionWriter, type Writers } from './wasm-expressions';

/** Each `check` comes before its jump changes anything, and the rest after its delay slot. */
export class CallWriter {
  private readonly frame: number;

  constructor(private readonly writers: Writers) {
    this.frame = writers.body.declare(ValueType.i32);
  }

  checkCall(expressions: ExpressionWriter): void {
    this.locateFrame(expressions, WRITE_TABLE, 0);
  }

  push(returnAddress: number, writeTarget: () => void): void {
    const { body, registers } = this.writers;
    const store = (index: number, writeValue: () => void): void => {
      body.get(this.frame);
      writeValue();
      body.access(I32.store, ENTRY_OFFSET + 4 * index);
    };
    store(FrameWord.returnAddress, () => body.constant(returnAddress));
    store(FrameWord.entry, writeTarget);
    store(FrameWord.stackPointer, () => registers.read(SP));
    for (let index = 0; index < FRAME_ARGUMENTS; index++) {
      store(FrameWord.arguments + index, () => registers.read(A0 + index));
    }
    this.changeDepth(1);
  }

  /** Bails out unless the jump returns from exactly the innermost call. */
  checkReturn(expressions: ExpressionWriter, target: number): void {
    this.writers.registers.read(Slot.callDepth);
    this.writers.registers.read(Scratch.keptFloor);
    this.writers.body.op(I32.leS);
    expressions.bailIf();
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
    this.writers.body.get(this.frame).access(I32.load, ENTRY_OFFSET + 4 * FrameWord.returnAddress);
    this.writers.body.constant(HANDLER_MARK).op(I32.and);
    expressions.bailIf();
    this.writers.body.close();
  }

  private compareReturnAddress(
    expressions: ExpressionWriter,
    target: number,
    comparison: number,
  ): void {
    this.locateFrame(expressions, READ_TABLE, -1);
    this.writers.body.get(this.frame).access(I32.load, ENTRY_OFFSET + 4 * FrameWord.returnAddress);
    this.writers.body.get(target).op(comparison);
    expressions.bailIf();
  }

  private locateFrame(expressions: ExpressionWriter, table: number, fromTop: number): void {
    const { body, registers } = this.writers;
    registers.read(Slot.callDepth);
    body.constant(fromTop).op(I32.add).constant(FRAME_BITS).op(I32.shl).tee(this.frame);
    body
      .get(expressions.pageEntry(table + CALL_STACK_PAGE))
      .get(this.frame)
      .op(I32.add)
      .set(this.frame);
  }

  private changeDepth(change: number): void {
    this.writers.registers.read(Slot.callDepth);
    this.writers.body.constant(change).op(I32.add);
    this.writers.registers.write(Slot.callDepth);
  }
}
