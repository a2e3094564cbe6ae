/** What the tables say about their entries, in Markdown. */
import { type Directive, directiveUsage } from '../assembler/directives/directive';
import type { Cp0Register } from '../isa/cp0';
import { EXCEPTIONS } from '../isa/exceptions';
import { formText, type Mnemonic } from '../isa/mnemonics';
import { exceptionsOf, operationOf } from '../isa/notation';
import { floatRegisterRole, GENERAL_REGISTERS, type RegisterName } from '../isa/registers';
import type { Service } from '../machine/services/service';
import { code, codeBlock, paragraphs } from './markdown';

/** The pseudo forms leave out those that are written like a machine form. */
export function writtenForms({ name, machineForms, pseudoForms }: Mnemonic): {
  machine: string[];
  pseudo: string[];
} {
  const machine = machineForms.map((form) => formText(name, form));
  const pseudo = new Set(pseudoForms.map((form) => formText(name, form)));
  return { machine, pseudo: [...pseudo].filter((form) => !machine.includes(form)) };
}

function example(text: string): string {
  return text.includes('\n') ? paragraphs('Example:', codeBlock(text)) : `Example: ${code(text)}`;
}

/** `here` is about one use of it. It comes early, because a long hover has to be scrolled. */
export function describeMnemonic(mnemonic: Mnemonic, here?: string): string {
  const { title, description, instruction } = mnemonic;
  const { machine, pseudo } = writtenForms(mnemonic);
  const exceptions = exceptionsOf(instruction?.meaning ?? []).map(
    (name) => `${EXCEPTIONS[name].title} (${name})`,
  );
  return paragraphs(
    `**${title}**${instruction ? '' : ' (pseudo-instruction)'}`,
    codeBlock((instruction ? machine : pseudo).join('\n')),
    description,
    instruction &&
      `Operation: ${operationOf(instruction.meaning).map(code).join('; ')}. Exceptions: ${exceptions.join(', ') || 'none'}.`,
    here,
    instruction && pseudo.length > 0 && `As a pseudo-instruction: ${pseudo.map(code).join(' · ')}`,
    example(mnemonic.example),
  );
}

export function describeDirective(directive: Directive): string {
  return paragraphs(
    `**${directive.title}** (directive)`,
    codeBlock(directiveUsage(directive)),
    directive.description,
    directive.example !== directive.name && example(directive.example),
  );
}

export function describeService({ number, name, description, takes, gives }: Service): string {
  const list = (verb: string, uses: Record<string, string>): string[] =>
    Object.entries(uses).map(([register, use]) => `- ${verb} ${code(register)}: ${use}`);
  return paragraphs(
    `**${code(name)}**: system call ${number}`,
    description,
    [...list('Takes', takes), ...list('Gives', gives)].join('\n'),
  );
}

const SAVING = {
  caller: 'A call may change it, so the caller saves it if need be.',
  callee: 'A function that changes it must restore it before returning.',
};

export function describeRegister({ bank, number }: RegisterName): string {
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

export function describeCp0Register({ name, number, description, fields }: Cp0Register): string {
  const items = fields.map(({ name, shift, bits, description }) => {
    const where = bits === 1 ? `bit ${shift}` : `bits ${shift}–${shift + bits - 1}`;
    return `- **${name}** (${where}): ${description}`;
  });
  return paragraphs(
    `**${name}**: CP0 register ${number % 32}${number < 32 ? '' : ', select 1'}`,
    description,
    items.join('\n'),
  );
}
