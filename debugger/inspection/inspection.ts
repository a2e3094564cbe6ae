import { Handles } from '@vscode/debugadapter/lib/handles';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { msg, type Text } from '../../core/base/message';
import { hex, hexDigits } from '../../core/base/numbers';
import type { Debuggee } from '../../core/debug/debuggee';
import { MemoryChanges } from '../../core/debug/memory/changes';
import { instructionsAt } from '../../core/debug/memory/instructions';
import { MemoryView } from '../../core/debug/memory/memory-view';
import { MemoryTables } from '../../core/debug/memory/tables/memory-tables';
import { lineValues } from '../../core/debug/values/line-values';
import { scopesOf } from '../../core/debug/values/scopes';
import { evaluateWatch, namesIn } from '../../core/debug/values/watch';
import { withChosenFormat, withFormat } from '../../core/inspection/formatting';
import type { NumberFormat } from '../../core/inspection/number-formats';
import type { Children, Inspected, Variable } from '../../core/inspection/variable';
import { addressOf } from '../client/addresses';
import type { Client } from '../client/client';
import { RequestError } from '../errors';
import type { InlineValuesAnswer } from '../protocol';

/** More frames or elements than any view shows at once. The client can ask for the rest. */
const LARGEST_PAGE = 10_000;

/** The format chosen for each expression, and under `undefined` that for all others. */
export type Formats = Map<string | undefined, NumberFormat | undefined>;

/** Where a name is looked up: among a reference's variables, or else as an expression in a frame. */
export interface NameContext {
  variablesReference?: number;
  frameId?: number;
}

/** Answers the questions about a stopped program. */
export class Inspection {
  readonly memory: MemoryView;
  readonly memoryTables: MemoryTables;
  private readonly changes: MemoryChanges;
  private readonly children = new Handles<Children>();

  constructor(
    private readonly debuggee: Debuggee,
    private readonly client: Client,
    private readonly formats: Formats,
    /** Whether the client is HiLo's own, whose panes have little room. */
    private readonly isConcise: boolean,
  ) {
    const { stack, breakpoints } = debuggee;
    this.changes = new MemoryChanges(debuggee);
    this.memory = new MemoryView(debuggee, stack, breakpoints, this.changes);
    this.memoryTables = new MemoryTables(debuggee, stack, breakpoints, this.changes);
  }

  /** References last only until the program moves. */
  beforeMoving(): void {
    this.changes.remember();
    this.children.reset();
  }

  stackTrace({
    startFrame = 0,
    levels = 0,
    format,
  }: DebugProtocol.StackTraceArguments): DebugProtocol.StackTraceResponse['body'] {
    const stackFrames: DebugProtocol.StackFrame[] = [];
    let index = 0;
    const { stack } = this.debuggee;
    for (const frame of stack.frames()) {
      // Leaving out the total tells the client that there are more.
      if (stackFrames.length === (levels || LARGEST_PAGE)) return { stackFrames };
      if (index++ < startFrame) continue;
      const { name, address, span } = frame;
      const location = span ? this.client.toLocation(span) : { line: 0, column: 0 };
      stackFrames.push({
        id: index,
        name: this.text(format?.parameters === false ? name : stack.arguments.titleOf(frame)),
        instructionPointerReference: hex(address),
        ...location,
      });
    }
    return { stackFrames, totalFrames: index };
  }

  scopes(frameId: number): DebugProtocol.Scope[] {
    const { stack, conciseView } = this.debuggee;
    const inUse = this.isConcise ? conciseView.registersInUse : undefined;
    return scopesOf(this.debuggee, stack, frameId - 1, inUse).map((scope) => ({
      name: this.text(scope.name),
      presentationHint: scope.holdsRegisters ? 'registers' : 'locals',
      variablesReference: this.children.create({
        get: () => scope.variables(this.seenFrom(frameId)),
      }),
      expensive: scope.startsClosed === true,
    }));
  }

  variables({
    variablesReference,
    filter,
    start = 0,
    count,
    format,
  }: DebugProtocol.VariablesArguments): DebugProtocol.Variable[] {
    const children = this.childrenOf(variablesReference);
    const isArray = children.length !== undefined;
    if (filter === (isArray ? 'named' : 'indexed')) return [];
    const size = count === undefined || count === 0 ? LARGEST_PAGE : Math.min(count, LARGEST_PAGE);
    const variables = isArray
      ? children.get(start, size)
      : children.get().slice(start, start + size);
    return variables
      .map((each) => this.formatted(each, format))
      .map((variable) => ({
        name: this.text(variable.name),
        value: this.text(variable.value),
        evaluateName: variable.expression,
        ...this.describe(variable),
      }));
  }

  completions({
    text,
    column,
  }: DebugProtocol.CompletionsArguments): DebugProtocol.CompletionItem[] {
    const before = text.slice(0, this.client.fromColumn(column));
    const typed = /[\p{L}\p{N}_.$]*$/u.exec(before)?.[0] ?? '';
    const names = namesIn(this.debuggee).filter((name) =>
      name.toLowerCase().startsWith(typed.toLowerCase()),
    );
    return names
      .slice(0, LARGEST_PAGE)
      .map((label) => ({ label, type: 'variable', length: typed.length }));
  }

  evaluate({
    expression,
    frameId,
    format,
  }: DebugProtocol.EvaluateArguments): DebugProtocol.EvaluateResponse['body'] {
    const variable = this.formatted(evaluateWatch(this.seenFrom(frameId), expression), format);
    return { result: this.text(variable.value), ...this.describe(variable) };
  }

  seenFrom(frameId: number | undefined): Inspected {
    return this.viewOf(this.debuggee.stack.seenFrom((frameId ?? 1) - 1));
  }

  inlineValues(frameId: number): InlineValuesAnswer {
    const { stack, conciseView } = this.debuggee;
    const frame = stack.frameAt(frameId - 1);
    if (!frame) return { lines: [] };
    const inspected = conciseView.of(stack.seenFrom(frameId - 1));
    const lines = lineValues(conciseView, inspected, frame).map(({ line, text, variables }) => ({
      line,
      text,
      values: variables.map((variable) => {
        const name = this.text(variable.name);
        const { value } = withChosenFormat(inspected, variable, name, this.formats);
        return { name, value: this.text(value) };
      }),
    }));
    return { lines };
  }

  /** The same run, with each value as one number and each FPU register as the program means it. */
  get concise(): Inspection {
    const { debuggee, client, formats, isConcise } = this;
    return isConcise ? this : new Inspection(debuggee, client, formats, true);
  }

  find(name: string, { variablesReference, frameId }: NameContext = {}): Variable {
    if (!variablesReference) return this.formatted(evaluateWatch(this.seenFrom(frameId), name));
    const children = this.childrenOf(variablesReference);
    const index = children.length === undefined ? undefined : Number(/\d+/.exec(name)?.[0]);
    const found = (index === undefined ? children.get() : children.get(index, 1)).find(
      (each) => this.text(each.name) === name,
    );
    if (!found)
      throw new RequestError('badArguments', msg('There is no variable {name} there.', { name }));
    return this.formatted(found);
  }

  disassemble({
    memoryReference,
    offset,
    instructionOffset = 0,
    instructionCount,
  }: DebugProtocol.DisassembleArguments): DebugProtocol.DisassembledInstruction[] {
    const count = Math.min(instructionCount, LARGEST_PAGE);
    return instructionsAt(
      this.debuggee,
      Number(addressOf(memoryReference, offset)),
      instructionOffset,
      count,
    ).map(({ address, word, text, label, span }) => {
      const place = span && this.client.toLocation(span);
      return {
        // VS Code takes -1 for an address that does not exist.
        address: address < 0 || address >= 2 ** 32 ? '-1' : hex(address),
        instruction: text,
        instructionBytes: word === undefined ? undefined : hexDigits(word),
        presentationHint: word === undefined ? 'invalid' : 'normal',
        symbol: label,
        location: place?.source,
        line: place?.line,
      };
    });
  }

  private text(text: Text): string {
    return this.client.l10n.text(text);
  }

  private viewOf(inspected: Inspected): Inspected {
    return this.isConcise ? this.debuggee.conciseView.of(inspected) : inspected;
  }

  private formatted(variable: Variable, asked?: DebugProtocol.ValueFormat): Variable {
    if (asked?.hex) return withFormat(variable, 'hex');
    const name = this.text(variable.name);
    return withChosenFormat(this.viewOf(this.debuggee), variable, name, this.formats);
  }

  private childrenOf(variablesReference: number): Children {
    const children = this.children.get(variablesReference, undefined) as Children | undefined;
    if (!children)
      throw new RequestError('staleReference', msg('The program has moved on from that variable.'));
    return children;
  }

  private describe({
    type,
    address,
    children,
  }: Variable): Pick<
    DebugProtocol.Variable,
    'type' | 'memoryReference' | 'variablesReference' | 'indexedVariables'
  > {
    return {
      type: type && this.text(type),
      memoryReference: address === undefined ? undefined : hex(address),
      variablesReference: children ? this.children.create(children) : 0,
      indexedVariables: children?.length,
    };
  }
}
