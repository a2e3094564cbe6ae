import type { Definition } from '../assembler/cross-references';
import { findDirective } from '../assembler/directives';
import { type Directive, directiveUsage } from '../assembler/directives/directive';
import { findCp0Register } from '../isa/cp0';
import { findMnemonic, formText, type Mnemonic } from '../isa/mnemonics';
import {
  findRegister,
  floatRegisterRole,
  GENERAL_REGISTERS,
  type RegisterName,
} from '../isa/registers';
import { hex } from '../numbers';
import { type Token, tokensOfLine } from '../syntax/lexer';
import { lineOf, type Position, type SourceFile, type Span } from '../syntax/source';
import { codeBlock, paragraphs } from './markdown';
import { definitionAt } from './navigation';

export interface Hover {
  span: Span;
  markdown: string;
}

function describeMnemonic(mnemonic: Mnemonic): string {
  const { name, title, description, example, machineForms, instruction } = mnemonic;
  const written = (forms: Mnemonic['machineForms']): string[] =>
    forms.map((form) => formText(name, form));
  const machine = written(machineForms);
  const pseudo = [...new Set(written(mnemonic.pseudoForms))].filter(
    (form) => !machine.includes(form),
  );
  return paragraphs(
    `**${title}**${instruction ? '' : ' (pseudo-instruction)'}`,
    codeBlock((instruction ? machine : pseudo).join('\n')),
    description,
    instruction &&
      pseudo.length > 0 &&
      `As a pseudo-instruction: ${pseudo.map((form) => `\`${form}\``).join(' · ')}`,
    'Example:',
    codeBlock(example),
  );
}

function describeDirective(directive: Directive): string {
  return paragraphs(
    `**${directive.title}** (directive)`,
    codeBlock(directiveUsage(directive)),
    directive.description,
    directive.example !== directive.name && paragraphs('Example:', codeBlock(directive.example)),
  );
}

const SAVING = {
  caller: 'A call may change it, so the caller saves it if need be.',
  callee: 'A function that changes it must restore it before returning.',
};

function describeRegister({ bank, number }: RegisterName): string {
  const general = GENERAL_REGISTERS[number];
  if (bank === 'general' && general) {
    const { name, role, savedBy } = general;
    return paragraphs(
      `**\`${name}\`**: general register ${number}`,
      role,
      savedBy && SAVING[savedBy],
    );
  }
  if (bank === 'condition') {
    return paragraphs(
      `**\`$fcc${number}\`**: floating-point condition code ${number}`,
      'A comparison sets it, and `bc1t` and `bc1f` test it.',
    );
  }
  return paragraphs(
    `**\`$f${number}\`**: floating-point register ${number}`,
    floatRegisterRole(number),
    `A double takes \`$f${number & ~1}\` and \`$f${number | 1}\` together.`,
  );
}

/** In `mfc0 $k0, $13`, the second operand is not the general register that it looks like. */
function describeCp0Operand(
  tokens: readonly Token[],
  token: Token,
  number: number,
): string | undefined {
  const words = tokens.filter(({ kind }) => kind === 'word');
  const mnemonic = words[words.indexOf(token) - 2]?.text ?? '';
  const register = /^m[ft]c0$/i.test(mnemonic) ? findCp0Register(number) : undefined;
  if (!register) return undefined;
  const fields = register.fields.map(({ name, shift, bits, description }) => {
    const where = bits === 1 ? `bit ${shift}` : `bits ${shift}–${shift + bits - 1}`;
    return `- **${name}** (${where}): ${description}`;
  });
  return paragraphs(
    `**${register.name}**: CP0 register ${number}`,
    register.description,
    fields.join('\n'),
  );
}

function describeDefinition({ span, label }: Definition): string {
  return paragraphs(
    codeBlock(span.source.lineText(lineOf(span)).trim()),
    label && `Label at ${hex(label.address)} in \`.${label.section}\``,
  );
}

function describeToken(tokens: readonly Token[], token: Token): string | undefined {
  const register = findRegister(token.text);
  if (register)
    return describeCp0Operand(tokens, token, register.number) ?? describeRegister(register);
  const directive = findDirective(token.text);
  if (directive) return describeDirective(directive);
  const mnemonic = findMnemonic(token.text);
  return mnemonic && describeMnemonic(mnemonic);
}

export function hoverAt(
  source: SourceFile,
  position: Position,
  definitions: readonly Definition[],
): Hover | undefined {
  const offset = source.offsetAt(position);
  const tokens = tokensOfLine(source, position.line);
  const token = tokens.findLast(
    ({ kind, start, end }) => kind === 'word' && start <= offset && offset <= end,
  );
  if (!token) return undefined;
  const definition = definitionAt(definitions, source, offset);
  const markdown = definition ? describeDefinition(definition) : describeToken(tokens, token);
  return markdown === undefined ? undefined : { span: token, markdown };
}
