/** Everything that can be written under each mnemonic: machine and pseudo forms together. */
import { groupBy } from '../collections';
import { ALL_DIALECTS } from './dialects';
import { statementText } from './disassembly';
import type { Documented, Instruction } from './instruction';
import { INSTRUCTIONS } from './instructions';
import { EXTRA_FORMS, PSEUDO_INSTRUCTIONS } from './pseudo';
import type { Form } from './pseudo/form';

export interface Mnemonic extends Documented {
  name: string;
  /** Undefined for a pseudo-instruction. */
  instruction?: Instruction;
  machineForms: readonly Form[];
  pseudoForms: readonly Form[];
}

/** The instruction with all of its operands, and without the optional one. */
function machineForms(instruction: Instruction): Form[] {
  const { mnemonic, operands, dialects = ALL_DIALECTS } = instruction;
  const position = operands.findIndex((operand) => operand.optional);
  const optional = operands[position]?.optional;
  const full: Form = {
    parameters: operands,
    expand: (out, ...all) => out.emit(mnemonic, ...all),
    dialects: dialects & (optional?.writtenIn ?? ALL_DIALECTS),
  };
  if (!optional) return [full];
  const short: Form = {
    parameters: operands.toSpliced(position, 1),
    expand: (out, ...given) =>
      out.emit(mnemonic, ...given.slice(0, position), optional.value, ...given.slice(position)),
    dialects: dialects & optional.omittedIn,
  };
  return [short, full];
}

const extraForms = groupBy(EXTRA_FORMS, ({ mnemonic }) => mnemonic);

function entry(name: string, { title, description, example }: Documented): Mnemonic {
  return { name, title, description, example, machineForms: [], pseudoForms: [] };
}

export const MNEMONICS: ReadonlyMap<string, Mnemonic> = new Map(
  [
    ...INSTRUCTIONS.map((instruction) => ({
      ...entry(instruction.mnemonic, instruction),
      instruction,
      machineForms: machineForms(instruction),
      pseudoForms: extraForms.get(instruction.mnemonic)?.flatMap(({ forms }) => forms) ?? [],
    })),
    ...PSEUDO_INSTRUCTIONS.map((pseudo) => ({
      ...entry(pseudo.mnemonic, pseudo),
      pseudoForms: pseudo.forms,
    })),
  ].map((mnemonic) => [mnemonic.name, mnemonic]),
);

export function findMnemonic(name: string): Mnemonic | undefined {
  return MNEMONICS.get(name) ?? MNEMONICS.get(name.toLowerCase());
}

/** A form as a reader would write it: `lw rt, offset(base)`. */
export function formText(name: string, { parameters }: Form): string {
  return statementText(
    name,
    parameters.map((parameter) => ({ syntax: parameter.syntax, text: parameter.name })),
  );
}

/** The pseudo forms that add a way of writing the mnemonic, rather than replace one. */
export function addedForms({ pseudoForms }: Mnemonic): Form[] {
  return pseudoForms.filter((form) => !form.overrides);
}
