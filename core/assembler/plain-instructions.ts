import { ALL_DIALECTS } from '../isa/dialects';
import type { Mnemonic } from '../isa/mnemonics';
import type { OperandSyntax } from '../isa/operands';
import type { Argument, Form } from '../isa/pseudo/form';
import { argument, constant } from '../isa/pseudo/values';
import { AT, REGISTER_NAMES } from '../isa/registers';
import type { SourceInstruction } from '../program/statement';
import type { Token } from '../syntax/lexer';
import { readNumber } from '../syntax/literals';
import type { Assembly } from './assembly';
import { WordEmitter } from './emitter';
import { isKnownToFit } from './form-matching';
import { sourceInstruction } from './source-instruction';

/** The general registers that every assembler accepts without remark. */
const REGISTERS: ReadonlyMap<string, Argument> = new Map(
  [...REGISTER_NAMES]
    .filter(
      ([, { bank, number, dialects }]) =>
        bank === 'general' && number !== AT && dialects === ALL_DIALECTS,
    )
    .map(([name, { number }]) => [name, argument(number, 'register')]),
);

/** A statement's shape is a number with one base-4 digit for each operand. */
const [REGISTER, INTEGER, BASE] = [1, 2, 3];
const DIGITS: Partial<Record<OperandSyntax, number>> = {
  gpr: REGISTER,
  integer: INTEGER,
  base: BASE,
};
const MOST_TOKENS = 8;

function shapeOf({ parameters }: Form): number {
  return parameters.reduce((shape, { syntax }) => 4 * shape + (DIGITS[syntax] ?? NaN), 0);
}

interface PlainForm {
  form: Form;
  shape: number;
  /** A plain statement names no label, so all those of one form can share this. */
  written: SourceInstruction;
}

function plainFormsOf({ name, forms }: Mnemonic): PlainForm[] {
  return forms.map((form) => ({
    form,
    shape: shapeOf(form),
    written: sourceInstruction(name, form),
  }));
}

/**
 * A short cut for the statements that make up most of a large program: those with nothing but
 * general registers and numbers. It builds no tree, and leaves anything unusual to the full path.
 */
export class PlainInstructions {
  private readonly plainForms = new Map<Mnemonic, PlainForm[]>();

  constructor(private readonly assembly: Assembly) {}

  /** The statement's words, if it is plain and there is nothing to report about it. */
  expand(
    mnemonic: Mnemonic,
    tokens: readonly Token[],
  ): { out: WordEmitter; written: SourceInstruction } | undefined {
    if (tokens.length > MOST_TOKENS || mnemonic.overridingForms.length > 0) return undefined;
    const values: Argument[] = [];
    let shape = 0;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (token?.text === ',') continue;
      const isBase =
        token?.text === '(' &&
        values.length > 1 &&
        shape % 4 === INTEGER &&
        tokens[index + 2]?.text === ')';
      const value =
        token?.kind === 'number'
          ? this.literal(token)
          : REGISTERS.get(tokens[isBase ? index + 1 : index]?.text ?? '');
      if (!value) return undefined;
      values.push(value);
      shape = 4 * shape + (isBase ? BASE : value.origin === 'register' ? REGISTER : INTEGER);
      if (isBase) index += 2;
    }

    const plain = this.formOf(mnemonic, shape, values);
    if (plain?.form.dialects !== ALL_DIALECTS) return undefined;
    const out = new WordEmitter(this.assembly.expansionOptions, this.assembly.layout.address);
    plain.form.expand(out, ...values);
    const isPlain = out.dialects === ALL_DIALECTS && out.problems.length === 0 && !out.guards;
    return isPlain ? { out, written: plain.written } : undefined;
  }

  private literal({ text }: Token): Argument | undefined {
    const literal = readNumber(text, this.assembly.options.literals);
    return literal?.notation === 'integer' && literal.value < 2 ** 32
      ? constant(literal.value)
      : undefined;
  }

  private formOf(
    mnemonic: Mnemonic,
    shape: number,
    values: readonly Argument[],
  ): PlainForm | undefined {
    let forms = this.plainForms.get(mnemonic);
    if (!forms) this.plainForms.set(mnemonic, (forms = plainFormsOf(mnemonic)));
    const { rawImmediates } = this.assembly.options;
    return forms.find(
      (each) => each.shape === shape && isKnownToFit(each.form, values, rawImmediates),
    );
  }
}
