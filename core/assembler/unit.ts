import { diagnostic } from '../base/diagnostics/diagnostic';
import { NOTES } from '../base/diagnostics/source-messages';
import { lineOf, type Span } from '../base/source';
import { GNU, NO_DIALECT, NOT_MARS, NOT_SPIM } from '../isa/dialects';
import { isReservedInSpim } from '../isa/mnemonics';
import { findRegister } from '../isa/registers';
import type { SectionName } from '../options/memory-maps';
import type { Label } from '../program/program';
import type { Token } from '../syntax/lexer';
import { parseOperands } from '../syntax/parser';
import type { Expression, OperandNode } from '../syntax/tree';
import type { Assembly } from './assembly';
import { noteOperandSyntax } from './operand-dialects';
import { PlainInstructions } from './plain-instructions';
import type { Problems } from './problems';
import { type Place, Scope, type SymbolEntry, symbolName, type Value } from './symbols';

/** What `.set` controls. */
interface Modes {
  reorder: boolean;
  /** Whether `$at` has been given to the programmer. */
  atIsTaken: boolean;
}

/** The state of one source file, with the files that it includes, while it is assembled. */
export class Unit {
  readonly scope: Scope;
  readonly problems: Problems;
  readonly plainInstructions: PlainInstructions;
  /** Whether data is aligned to its size, which `.align 0` turns off. */
  autoAlign = true;
  modes: Modes = { reorder: true, atIsTaken: false };
  readonly savedModes: Modes[] = [];
  /** Whether the current section is one that a simulator has no use for. */
  discarding = false;
  previousSection: SectionName | undefined = 'text';
  /** Whether an instruction has been reported in this data section, which is enough. */
  misplacedCodeReported = false;

  constructor(readonly assembly: Assembly) {
    this.scope = new Scope(assembly.globals);
    this.problems = assembly.problems;
    this.plainInstructions = new PlainInstructions(assembly);
    assembly.scopes.push(this.scope);
    assembly.layout.switchTo('text');
  }

  get place(): Place {
    return { scope: this.scope, address: this.assembly.layout.address, order: this.assembly.order };
  }

  get fillsDelaySlots(): boolean {
    const { delaySlots, fillDelaySlots } = this.assembly.options;
    return delaySlots && fillDelaySlots && this.modes.reorder;
  }

  get mayUseAt(): boolean {
    const { useAt, expansions } = this.assembly.options;
    return useAt && !(this.modes.atIsTaken && expansions === 'gnu');
  }

  /** An undefined section is one to discard. */
  enterSection(section: SectionName | undefined, address?: number): void {
    this.previousSection = this.discarding ? undefined : this.assembly.layout.section;
    this.discarding = section === undefined;
    this.autoAlign = true;
    this.misplacedCodeReported = false;
    if (section) this.assembly.layout.switchTo(section, address);
  }

  /** Undefined if they are malformed, which has then been reported. */
  parseOperands(head: Token, tokens: readonly Token[]): OperandNode[] | undefined {
    const parsed = parseOperands(head, tokens, this.assembly.options);
    if (parsed.error) {
      this.problems.add(parsed.error);
      return undefined;
    }
    for (const operand of parsed.result) noteOperandSyntax(this.problems, operand);
    return parsed.result;
  }

  evaluate(expression: Expression, place = this.place): Value {
    return this.assembly.evaluator.evaluate(expression, place);
  }

  mention(tokens: readonly Token[]): void {
    this.assembly.references?.mention(tokens, this.scope, this.assembly.order);
  }

  /** Reports a token that cannot be defined as a name. */
  checkName(name: Token): boolean {
    const isFine =
      name.kind === 'word' && !findRegister(name.text) && !/^[%\\]|^\.$/.test(name.text);
    if (!isFine) this.problems.report(name, 'bad-name', name.text);
    return isFine;
  }

  defineLabel(name: Token): Label | undefined {
    if (/^\d+$/.test(name.text)) {
      this.problems.noteSyntax(GNU, name, 'label');
    } else if (!this.checkName(name) || this.isDuplicate(name)) {
      return undefined;
    } else if (isReservedInSpim(name.text) || /[^\w.$]/.test(name.text)) {
      this.problems.noteSyntax(NOT_SPIM, name, 'label');
    }
    const label = this.assembly.layout.label(name.text, name);
    this.assembly.labels.push(label);
    this.scope.define({ kind: 'label', name, order: this.assembly.order, label });
    this.assembly.references?.define('label', name, label);
    return label;
  }

  defineConstant(name: Token, expression: Expression): void {
    this.problems.noteSyntax(NOT_MARS, name, 'assignment');
    const isRedefinition = this.scope.first(symbolName(name))?.kind === 'constant';
    if (!this.checkName(name) || (!isRedefinition && this.isDuplicate(name))) return;
    // One step back, so that `N = N + 1` reads the earlier N.
    const place = { ...this.place, order: this.assembly.order - 1 };
    const known = this.evaluate(expression, place);
    if (known.real) this.problems.noteSyntax(NO_DIALECT, name, 'assignment');
    const { order, evaluator, references } = this.assembly;
    const entry: SymbolEntry = { kind: 'constant', name, order, known, expression, place };
    this.scope.define(entry);
    if (known.origin === 'forward') this.assembly.defer(() => evaluator.valueOf(entry, name));
    references?.define('constant', name);
  }

  private isDuplicate(name: Token): boolean {
    const first = this.scope.first(symbolName(name));
    if (first) reportDuplicate(this.problems, name, first.name);
    return first !== undefined;
  }
}

export function reportDuplicate(problems: Problems, name: Token, first: Span): void {
  const found = diagnostic(
    name,
    'duplicate-symbol',
    name.text,
    first.source.name,
    lineOf(first) + 1,
  );
  found.related.push({ span: first, message: NOTES.firstDefinition() });
  problems.add(found);
}
