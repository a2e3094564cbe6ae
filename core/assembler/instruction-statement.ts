/** Assembles one instruction or pseudo-instruction. */
import { ALL_DIALECTS, GNU, NO_DIALECT, NOT_SPIM } from '../isa/dialects';
import { addedForms, type Mnemonic } from '../isa/mnemonics';
import type { Parameter } from '../isa/operands';
import type { Argument, ExpansionOptions, Form } from '../isa/pseudo/form';
import { AT } from '../isa/registers';
import { diagnostic } from '../messages/diagnostic';
import { holdsCode, MEMORY_MAPS } from '../options/memory-maps';
import type { ResolvedOptions } from '../options/profiles';
import type { Token } from '../syntax/lexer';
import { type Span, spanning, textOf } from '../syntax/source';
import type { OperandNode } from '../syntax/tree';
import { WordEmitter } from './emitter';
import {
  chooseForm,
  explainMismatch,
  fitsShape,
  isWithin,
  type Range,
  rangeOf,
  WORD_RANGE,
} from './form-matching';
import type { Place } from './symbols';
import type { Unit } from './unit';

export function expansionOptions(options: ResolvedOptions): ExpansionOptions {
  return {
    expansions: options.expansions,
    bigEndian: options.endian === 'big',
    delaySlots: options.delaySlots,
    shortAddresses: MEMORY_MAPS[options.memory].shortAddresses,
  };
}

/** The forms of the right shape, in the order in which they are preferred. */
export function candidateForms(
  mnemonic: Mnemonic,
  operands: readonly OperandNode[],
  options: ExpansionOptions,
): Form[] {
  const fits = (form: Form): boolean => fitsShape(form, operands);
  const overriding = mnemonic.pseudoForms.filter((form) => form.overrides?.(options) && fits(form));
  if (overriding.length > 0) return overriding;
  return [...mnemonic.machineForms, ...addedForms(mnemonic)].filter(fits);
}

function spellingOf(operand: OperandNode): Argument['spelling'] {
  if (operand.kind !== 'expression') return 'plain';
  if (operand.implied) return 'implied';
  if (operand.expression.kind === 'half') return 'halfOperator';
  return operand.expression.kind === 'chain' ? 'expression' : 'plain';
}

class InstructionStatement {
  private readonly place: Place;
  private readonly options: ExpansionOptions;
  private readonly fillsDelaySlot: boolean;
  private readonly mayUseAt: boolean;

  constructor(
    private readonly unit: Unit,
    private readonly head: Token,
    private readonly mnemonic: Mnemonic,
    private readonly operands: readonly OperandNode[],
  ) {
    const { options } = unit.assembly;
    this.place = unit.place;
    this.options = expansionOptions(options);
    this.fillsDelaySlot = options.delaySlots && options.fillDelaySlots && unit.modes.reorder;
    this.mayUseAt = options.useAt && !(unit.modes.atIsTaken && options.expansions === 'gnu');
  }

  assemble(span: Span): void {
    const { unit, operands, place } = this;
    const { assembly } = unit;
    const candidates = candidateForms(this.mnemonic, operands, this.options);
    const parameters = candidates[0]?.parameters;
    const values = parameters ? this.values(parameters) : [];
    const form = chooseForm(candidates, values, assembly.options.rawImmediates);
    if (!form) {
      unit.problems.add(explainMismatch(this.head, this.mnemonic, operands));
      assembly.layout.allocate(4, span);
      return;
    }

    const out = this.expand(form, values);
    this.noteDialects(form, values, out);
    const segment = assembly.layout.allocate(4 * out.words.length, span);
    const write = ({ words }: WordEmitter): void =>
      words.forEach((word, index) => segment.write(place.address + 4 * index, 4, word));
    assembly.place('instruction', place.address, span);

    if (values.every(({ origin }) => origin !== 'forward')) {
      this.check(form, values, out);
      return write(out);
    }
    assembly.defer(() => {
      const settled = this.values(form.parameters);
      if (settled.some(({ origin }) => origin === 'forward')) return;
      // The same origins as before make the expansion the same length as before.
      const final = settled.map((value, at) => ({
        ...value,
        origin: values[at]?.origin ?? 'forward',
      }));
      const finalOut = this.expand(form, final);
      this.check(form, final, finalOut);
      write(finalOut);
    });
  }

  private values(parameters: readonly Parameter[]): Argument[] {
    const { evaluator, problems } = this.unit.assembly;
    return this.operands.map((operand, index): Argument => {
      const spelling = spellingOf(operand);
      if (operand.kind !== 'expression') {
        const value = operand.kind === 'string' ? 0 : operand.register.number;
        return { value, origin: 'register', spelling };
      }
      if (parameters[index]?.syntax === 'real') {
        const { value, origin } = evaluator.evaluateReal(operand.expression, this.place);
        if (origin === 'forward') {
          problems.report(operand.span, 'used-before-definition', textOf(operand.span));
        }
        return { value, origin: 'constant', spelling };
      }
      const { value, origin, real } = evaluator.evaluate(operand.expression, this.place);
      if (real) problems.report(operand.span, 'not-whole', textOf(operand.span));
      else if (!(value >= WORD_RANGE[0] && value <= WORD_RANGE[1])) {
        problems.report(operand.span, 'out-of-range', this.mnemonic.name, value, ...WORD_RANGE);
      }
      return { value: value | 0, origin, spelling };
    });
  }

  private expand(form: Form, values: Argument[]): WordEmitter {
    const out = new WordEmitter(this.options, this.place.address);
    form.expand(out, ...values);
    if (out.endsInJump && this.fillsDelaySlot) out.emit('nop');
    return out;
  }

  private check(form: Form, values: readonly Argument[], out: WordEmitter): void {
    const { problems, options, farBranches } = this.unit.assembly;
    const { name } = this.mnemonic;
    const spanOf = (value: Argument): Span =>
      this.operands[values.indexOf(value)]?.span ?? this.head;
    const reportRange = (value: Argument, range: Range): void =>
      problems.report(spanOf(value), 'out-of-range', name, value.value, ...range);

    for (const [index, parameter] of form.parameters.entries()) {
      const value = values[index];
      const range = rangeOf(parameter, options.rawImmediates);
      if (!value) continue;
      if (range && !isWithin(value, range)) return reportRange(value, range);
      if (parameter.syntax === 'fprPair' && value.value % 2 !== 0) {
        return problems.report(spanOf(value), 'odd-register', `$f${value.value}`);
      }
    }
    if (out.usesAt && !this.mayUseAt) return problems.report(this.head, 'needs-at', name);

    const [problem] = out.problems;
    if (!problem) return;
    if (problem.kind === 'range') return reportRange(problem.operand, problem.range);
    if (problem.kind === 'bit-field-too-wide') {
      return problems.report(this.operands.at(-1)?.span ?? this.head, problem.kind);
    }
    const span = spanOf(problem.operand);
    if (
      problem.kind === 'target-too-far' &&
      options.farBranches &&
      problem.operand.origin !== 'constant'
    ) {
      const word = out.words[(problem.address - this.place.address) / 4] ?? 0;
      // One warning says all there is to say about a program that has them.
      if (farBranches.size === 0) problems.report(span, 'far-branch', textOf(span));
      farBranches.set(problem.address, { word, target: problem.operand.value >>> 0 });
      return;
    }
    if (problem.kind !== 'unaligned-target') problems.report(span, problem.kind, textOf(span));
    else problems.report(span, problem.kind, textOf(span), problem.operand.value);
  }

  private noteDialects(form: Form, values: readonly Argument[], out: WordEmitter): void {
    const { unit, head, mnemonic } = this;
    const { problems } = unit;
    const forms = [...mnemonic.machineForms, ...addedForms(mnemonic)];
    const knownBy = forms.reduce((all, { dialects = ALL_DIALECTS }) => all | dialects, NO_DIALECT);
    problems.noteSyntax(knownBy, head, 'name');
    if (head.text !== mnemonic.name) problems.noteSyntax(NOT_SPIM, head, 'spelling');
    problems.noteSyntax((form.dialects ?? ALL_DIALECTS) & out.dialects, head, 'operands');

    for (const [index, operand] of this.operands.entries()) {
      const syntax = form.parameters[index]?.syntax;
      const value = values[index];
      if (syntax === 'branchTarget' || syntax === 'jumpTarget') {
        const isLabel = value?.origin !== 'constant' && value?.spelling === 'plain';
        if (!isLabel) problems.noteSyntax(GNU, operand.span, 'target');
      } else if (syntax === 'real' && /^-?\d+$/.test(textOf(operand.span))) {
        problems.noteSyntax(GNU, operand.span, 'notation');
      } else if (syntax === 'control' && operand.kind === 'expression') {
        problems.noteSyntax(NO_DIALECT, operand.span, 'spelling');
      } else if (
        (syntax === 'gpr' || syntax === 'base') &&
        value?.value === AT &&
        !unit.modes.atIsTaken
      ) {
        problems.noteSyntax(NOT_SPIM, operand.span, 'atRegister');
      }
    }
  }
}

/** MARS drops such an instruction. That is only worth a warning if nothing can depend on it. */
function reportMisplaced(unit: Unit, head: Token): void {
  if (unit.misplacedCodeReported) return;
  unit.misplacedCodeReported = true;
  const { assembly } = unit;
  const { section, hasFreshLabels } = assembly.layout;
  assembly.defer(() => {
    const found = diagnostic(head, 'instruction-in-data', head.text, section);
    const isStray =
      !hasFreshLabels && assembly.statements.some(({ kind }) => kind === 'instruction');
    assembly.problems.add(isStray ? { ...found, severity: 'warning' } : found);
  });
}

export function assembleInstruction(
  unit: Unit,
  mnemonic: Mnemonic,
  head: Token,
  rest: readonly Token[],
): void {
  const { layout } = unit.assembly;
  const span = spanning(head, rest.at(-1) ?? head);
  if (!holdsCode(layout.section)) return reportMisplaced(unit, head);
  layout.align(4, span);
  const operands = unit.parseOperands(head, rest);
  if (operands) new InstructionStatement(unit, head, mnemonic, operands).assemble(span);
  else layout.allocate(4, span);
}
