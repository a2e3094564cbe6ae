/** The text of every diagnostic about source files, under its stable code. */
import type { FileProblem } from '../host';
import { hex, hexDigits } from '../numbers';
import {
  type Catalogue,
  code,
  counted,
  didYouMean,
  either,
  FILE_PROBLEMS,
  grouped,
  optionNames,
  raiseLimit,
} from '../phrases';

export const OPERAND_KINDS = {
  gpr: 'a general register such as `$t0`',
  base: 'a register in parentheses such as `($sp)`',
  fpr: 'a floating-point register such as `$f0`',
  fprPair: 'an even floating-point register such as `$f2`',
  control: 'a register number such as `$12`',
  condition: 'a condition code from 0 to 7',
  integer: 'a whole number or a label',
  real: 'a number',
  branchTarget: 'a label',
  jumpTarget: 'a label',
  string: 'a string in double quotes',
  name: 'a name',
};

export type ExpectedKind = keyof typeof OPERAND_KINDS;

/** The pieces of syntax that some assembler refuses, to complete "MARS does not accept …". */
export const FEATURES = {
  name: (text: string) => code(text),
  operands: (text: string) => `${code(text)} with these operands`,
  expression: (text: string) => `the expression ${code(text)}`,
  notation: (text: string) => `a number written as ${code(text)}`,
  spelling: (text: string) => `the spelling ${code(text)}`,
  label: (text: string) => `${code(text)} as a label`,
  assignment: (text: string) => `a constant defined as ${code(`${text} = …`)}`,
  target: (text: string) => `${code(text)} as the target of a branch or jump`,
  semicolon: () => '`;`',
  comment: (text: string) => `a comment that starts with ${code(text)}`,
  inText: (text: string) => `${code(text)} in a text section`,
  continuation: () => 'values continued on another line',
  repetition: () => '`value:count` here',
  atRegister: () => '`$at` without `.set noat`',
} satisfies Catalogue;

export type Feature = keyof typeof FEATURES;

function usage(forms: readonly string[]): string {
  return `Write ${either(forms.map(code))}.`;
}

function codePoint(character: string): string {
  return `U+${hexDigits(character.codePointAt(0) ?? 0, 4).toUpperCase()}`;
}

const JSON_BACKSLASH = 'In JSON, write `/` or `\\\\` for each `\\` of a path.';

export const SOURCE_ERRORS = {
  'invalid-character': (character: string) =>
    /\p{C}|\ufffd/u.test(character)
      ? `The character ${codePoint(character)} cannot be used in code. Is this a text file?`
      : `${code(character)} cannot be used in code. Remove it, or start a comment with \`#\`.`,
  'lookalike-character': (character: string, name: string, ascii: string) =>
    `${code(character)} is ${name} (${codePoint(character)}). Type ${code(ascii)} instead.`,
  'hidden-line-break': (character: string) =>
    `The invisible character ${codePoint(character)} breaks a line in a slide or a PDF, but not ` +
    'in a program. Put the code after it on a line of its own.',
  'split-name': (name: string) => `There is a space inside ${code(name)}. Remove it.`,
  'unclosed-quote': (mark: string) => `This ${code(mark)} is never closed. Add one at the end.`,
  'unclosed-bracket': (opening: string, closing: string) =>
    `This ${code(opening)} is never closed. Add ${code(closing)}.`,
  'unexpected-token': (text: string) => `${code(text)} does not belong here.`,
  'missing-value': () => 'A number or a name must follow this.',
  'bad-number': (text: string) =>
    `${code(text)} is not a number. Write one like 42, 0x2a or 2.5; a name cannot start with a digit.`,
  'bad-character': (text: string) =>
    `Single quotes hold exactly one character, unlike ${code(text)}. A string takes double quotes.`,

  'unknown-instruction': (name: string, suggestion?: string) =>
    `${code(name)} is not a MIPS instruction.` +
    didYouMean(suggestion, 'A label needs a `:` after it, and a comment a `#` before it.'),
  'unknown-directive': (name: string, suggestion?: string) =>
    `${code(name)} is not a directive.${didYouMean(suggestion)}`,
  'unknown-register': (name: string, suggestion?: string) =>
    `${code(name)} is not a register.` +
    didYouMean(suggestion, 'The usual ones are $t0-$t9, $s0-$s7, $a0-$a3, $v0, $v1, $sp and $ra.'),
  'missing-colon': (name: string) => `The label ${code(name)} needs a \`:\` after it.`,
  'other-architecture': (name: string, architecture: string) =>
    `${code(name)} belongs to ${architecture}. HiLo runs MIPS32 Release 2.`,
  'not-in-dialect': (assembler: string, what: string) =>
    `${assembler} does not accept ${what}. The \`auto\` profile does.`,

  'wrong-operand': (name: string, kinds: ExpectedKind[], found: string, forms: string[]) =>
    `${code(name)} needs ${either([...new Set(kinds.map((kind) => OPERAND_KINDS[kind]))])} ` +
    `here, not ${code(found)}. ${usage(forms)}`,
  'missing-operand': (name: string, forms: string[]) =>
    `${code(name)} needs more operands. ${usage(forms)}`,
  'extra-operand': (name: string, found: string, forms: string[]) =>
    `${code(found)} is one operand too many for ${code(name)}. ${usage(forms)}`,
  'out-of-range': (name: string, value: number, min: number, max: number) =>
    `${value} is out of range: ${code(name)} takes ${min} to ${max} here.`,
  'not-whole': (text: string) => `${code(text)} has a fraction, but a whole number is needed here.`,
  'odd-register': (register: string) =>
    `A double takes two registers, starting at an even one, so it cannot be in ${code(register)}.`,
  'bit-field-too-wide': () => 'The position and the size of a bit field must add up to 32 or less.',
  'needs-at': (name: string) =>
    `With these operands ${code(name)} would overwrite \`$at\`, which is not allowed here. ` +
    'Put the value in a register first.',
  'target-too-far': (target: string) =>
    `${code(target)} is beyond the 128 KB that a branch can reach. Branch to a \`j\` instead.`,
  'unaligned-target': (target: string, address: number) =>
    `${code(target)} is at ${hex(address)}, but instructions lie at multiples of 4.`,
  'instruction-in-data': (name: string, section: string) =>
    `The instruction ${code(name)} is in the \`.${section}\` section, where it cannot run. Put \`.text\` before it.`,

  'undefined-symbol': (name: string, suggestion?: string) =>
    `${code(name)} is not defined.` +
    didYouMean(suggestion, `Define it as a label by writing ${code(`${name}:`)}.`),
  'private-symbol': (name: string, file: string) =>
    `${code(name)} is private to ${file}. Add ${code(`.globl ${name}`)} there.`,
  'used-before-definition': (name: string) =>
    `${code(name)} is needed here before it is defined. Move its definition above this line.`,
  'duplicate-symbol': (name: string, file: string, line: number) =>
    `${code(name)} is already defined on line ${line} of ${file}. Give one of them another name.`,
  'bad-name': (text: string) =>
    `${code(text)} cannot be a name. Start with a letter, and do not use a register's name.`,
  'circular-definition': (name: string) => `${code(name)} is defined in terms of itself.`,
  'not-constant': (text: string) =>
    `${code(text)} is known only when the program runs. Compute it with instructions, or ` +
    'write an address as `offset($register)`.',
  'division-by-zero': () => 'This divides by zero.',

  'section-overlap': (section: string, other: string, address: number) =>
    `This part of \`.${section}\` overlaps \`.${other}\` at ${hex(address)}. Move one of them, ` +
    'or choose a larger memory map.',
  'section-overflow': (section: string) => `\`.${section}\` runs past the end of memory.`,
  'no-entry': (name: string, suggestion?: string) =>
    `The program starts at ${code(name)}, which is not a label of an instruction.` +
    didYouMean(suggestion, `Put ${code(`${name}:`)} before the first instruction to run.`),

  'unclosed-block': (opening: string, closing: string) =>
    `This ${code(opening)} is never closed. Add ${code(closing)}.`,
  'unopened-block': (closing: string, opening: string) =>
    `This ${code(closing)} has no ${code(opening)} before it.`,
  'macro-arguments': (name: string, given: number, counts: number[]) =>
    `The macro ${code(name)} takes ${either(counts.map(String))} ` +
    `argument${counts.join() === '1' ? '' : 's'}, not ${given}.`,
  'unknown-parameter': (name: string) =>
    `${code(name)} is not a parameter of a macro that is being expanded.`,
  'position-independent-code': (name: string) =>
    `${code(name)} belongs to position-independent code. Compile with -mno-abicalls -fno-pic -G0.`,
  'pseudo-instruction': (name: string) =>
    `This ${code(name)} is not a single machine instruction, and ${optionNames('pseudoInstructions')} is off.`,
  'instruction-not-allowed': (name: string, refused: string[]) =>
    (refused.includes(name)
      ? `${code(name)} is`
      : `${code(name)} needs ${refused.map(code).join(' and ')} here, which ${refused.length > 1 ? 'are' : 'is'}`) +
    ` not in the list of ${optionNames('allowedInstructions')}.`,
  cycle: (chain: string[]) => `This never ends: ${chain.map(code).join(' → ')}.`,
  'unreadable-file': (path: string, problem: FileProblem) =>
    `Cannot read ${path}: ${FILE_PROBLEMS[problem]}` +
    (/[\b\t\n\f\r]/.test(path) ? ` ${JSON_BACKSLASH}` : ''),

  'too-deep': (limit: number) =>
    `This is nested more than ${limit} levels deep. ${raiseLimit('maxNesting')}`,
  'too-many-statements': (limit: number) =>
    `The program has more than ${grouped(limit)} statements once macros are expanded. ` +
    raiseLimit('maxStatements'),
  'too-much-data': (limit: number) =>
    `The program's data takes more than ${limit} MB. ${raiseLimit('maxMemory')}`,
  'too-many-errors': (limit: number) => `Stopped after ${counted(limit, 'problem')}.`,

  'project-syntax': (cause: string, isEscape = false) =>
    `This is not a JSON object: ${cause}.${isEscape ? ` ${JSON_BACKSLASH}` : ''}`,
  'unknown-option': (name: string, suggestion?: string) =>
    `${code(name)} is not an option.${didYouMean(suggestion)}`,
  'bad-option': (name: string, requirement: string) => `${code(name)} ${requirement}.`,
} satisfies Catalogue;

export const SOURCE_WARNINGS = {
  truncated: (name: string, value: number, stored: number) =>
    `${value} does not fit in a ${code(name)}, so ${stored} is stored.`,
  'jump-out-of-region': (target: string) =>
    `${code(target)} is outside the 256 MB region that this jump can reach. Use \`la\` and \`jr\`.`,
  'far-branch': (target: string) =>
    `${code(target)} is beyond the 128 KB that a real branch can reach. It runs here as it does ` +
    'in MARS, but an exported image would go astray.',
  'ignored-directive': (name: string, suggestion?: string) =>
    `${code(name)} is not a directive, so this line is ignored.${didYouMean(suggestion)}`,
  'duplicate-macro': (name: string) =>
    `The macro ${code(name)} is already defined with this many parameters. The first one is used.`,
  'uncertain-encoding': (encoding: string, text: string) =>
    `This file is not valid UTF-8. Read as ${encoding}, it has ${code(text)} here, which may be wrong. ` +
    `Save the file as UTF-8, or name its real encoding with ${optionNames('encoding')}.`,
} satisfies Catalogue;

export const SOURCE_REMARKS = {
  'other-language': (language: string) =>
    `This looks like ${language} assembly. HiLo reads only MIPS.`,
} satisfies Catalogue;

export const NOTES = {
  inMacro: (name: string) => `The macro ${code(name)} is called here.`,
  included: () => 'The file is included here.',
  firstDefinition: () => 'The first definition is here.',
} satisfies Catalogue;
