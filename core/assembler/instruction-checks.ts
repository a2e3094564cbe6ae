/** Reports what is wrong with an instruction once its form is chosen, and notes who would accept it. */
import { diagnostic } from '../base/diagnostics/diagnostic';
import { replacement } from '../base/diagnostics/fixes';
import { msg } from '../base/message';
import { type Span, textOf } from '../base/source';
import { GNU, NO_DIALECT, NOT_SPIM } from '../isa/dialects';
import { fullWidthForm, type Mnemonic } from '../isa/mnemonics';
import { isTarget } from '../isa/operands';
import type { Argument, Form } from '../isa/pseudo/form';
import { AT } from '../isa/registers';
import type { Token } from '../syntax/lexer';
import type { OperandNode } from '../syntax/tree';
import type { WordEmitter } from './emitter';
import { isWithin, type Range, rangeOf } from './form-matching';
import type { Environment } from './symbols';
import type { Unit } from './unit';

/** An instruction statement, with the assembler's state at its line, for checks that run later. */
export interface WrittenInstruction {
  readonly unit: Unit;
  readonly head: Token;
  readonly mnemonic: Mnemonic;
  readonly operands: readonly OperandNode[];
  readonly environment: Environment;
  readonly mayUseAt: boolean;
}

export class InstructionChecks {
  constructor(private readonly written: WrittenInstruction) {}

  checkValues(form: Form, values: readonly Argument[], out: WordEmitter): void {
    const { unit, head, mnemonic, operands, environment, mayUseAt } = this.written;
    const { problems, options, farBranches } = unit.assembly;
    const { name } = mnemonic;
    const spanOf = (value: Argument): Span => operands[values.indexOf(value)]?.span ?? head;
    const reportRange = (value: Argument, range: Range): void => {
      const found = diagnostic(spanOf(value), 'out-of-range', name, value.value, ...range);
      const wider = fullWidthForm(name);
      if (wider)
        found.fixes.unshift(
          replacement(head, wider, msg('Load all 32 bits with {name:code}', { name: wider })),
        );
      problems.add(found);
    };

    let index = 0;
    for (const parameter of form.parameters) {
      const value = values[index++];
      const range = rangeOf(parameter, options.rawImmediates);
      if (!value) continue;
      if (range && !isWithin(value, range)) return reportRange(value, range);
      if (parameter.syntax === 'fprPair' && value.value % 2 !== 0) {
        return problems.report(spanOf(value), 'odd-register', `$f${value.value}`);
      }
    }
    if (out.usesAt && !mayUseAt) return problems.report(head, 'needs-at', name);

    const [problem] = out.problems;
    if (!problem) return;
    if (problem.kind === 'range') return reportRange(problem.operand, problem.range);
    if (problem.kind === 'bit-field-too-wide') {
      return problems.report(operands.at(-1)?.span ?? head, problem.kind);
    }
    const span = spanOf(problem.operand);
    if (
      problem.kind === 'target-too-far' &&
      options.farBranches &&
      problem.operand.origin !== 'constant'
    ) {
      const word = out.words[(problem.address - environment.address) / 4] ?? 0;
      // One warning says all there is to say about a program that has them.
      if (farBranches.size === 0) problems.report(span, 'far-branch', textOf(span));
      farBranches.set(problem.address, { word, target: problem.operand.value >>> 0 });
      return;
    }
    if (problem.kind !== 'unaligned-target') problems.report(span, problem.kind, textOf(span));
    else problems.report(span, problem.kind, textOf(span), problem.operand.value);
  }

  checkAllowed(form: Form, { instructions }: WordEmitter): void {
    const { unit, head, mnemonic } = this.written;
    const { allowedInstructions, problems, options } = unit.assembly;
    if (!options.pseudoInstructions && !mnemonic.machineForms.includes(form))
      return problems.report(head, 'pseudo-instruction', mnemonic.name);
    if (!allowedInstructions) return;
    const names = instructions.map(({ mnemonic }) => mnemonic);
    const refused = [...new Set(names.filter((name) => !allowedInstructions.has(name)))];
    if (refused.length > 0)
      problems.report(head, 'instruction-not-allowed', mnemonic.name, refused);
  }

  noteDialects(form: Form, values: readonly Argument[], out: WordEmitter): void {
    const { unit, head, mnemonic, operands } = this.written;
    const { problems } = unit;
    problems.noteSyntax(mnemonic.dialects, head, 'name');
    if (head.text !== mnemonic.name) problems.noteSyntax(NOT_SPIM, head, 'spelling');
    problems.noteSyntax(form.dialects & out.dialects, head, 'operands');

    let index = 0;
    for (const operand of operands) {
      const syntax = form.parameters[index]?.syntax;
      const value = values[index++];
      if (isTarget(syntax)) {
        const isLabel = value?.origin !== 'constant' && value?.spelling === 'plain';
        if (!isLabel) problems.noteSyntax(GNU, operand.span, 'target');
      } else if (syntax === 'real' && /^-?\d+$/.test(textOf(operand.span))) {
        problems.noteSyntax(GNU, operand.span, 'notation');
      } else if (syntax === 'control' && operand.kind === 'expression') {
        problems.noteSyntax(NO_DIALECT, operand.span, 'spelling');
      } else if (
        (syntax === 'gpr' || syntax === 'base') &&
        value?.value === AT &&
        !unit.modes.noAt
      ) {
        problems.noteSyntax(NOT_SPIM, operand.span, 'atRegister');
      }
    }
  }
}
