import { NO_DIALECT, NOT_MARS } from '../../isa/dialects';
import type { SectionName } from '../../options/memory-maps';
import { WORD_RANGE } from '../form-matching';
import { type Directive, type DirectiveCall, GNU_ONLY } from './directive';

function enter(section: SectionName, call: DirectiveCall): void {
  const [operand] = call.operands(0, 1) ?? [];
  const address = operand && call.numberOf(operand, WORD_RANGE);
  call.unit.enterSection(section, address === undefined ? undefined : address >>> 0);
}

function section(
  name: string,
  target: SectionName,
  title: string,
  description: string,
  extra: Partial<Directive> = {},
): Directive {
  return {
    name,
    group: 'section',
    operands: '[address]',
    title,
    description: `${description} With an address, the section goes on from there.`,
    example: name,
    run: (call) => enter(target, call),
    ...extra,
  };
}

const SHARED_WITH_DATA = 'HiLo lays it out in `.data`.';

/** The section that an ELF name goes to. It is undefined for metadata, such as `.debug_info`. */
function sectionNamed(name: string, flags: string): SectionName | undefined {
  if (/^\.k(text|data)\b/.test(name)) return name.startsWith('.ktext') ? 'ktext' : 'kdata';
  if (/^\.text\b/.test(name) || flags.includes('x')) return 'text';
  return /^\.(m?debug|note|comment|gnu\.attr|eh_frame|pdr|stab)/.test(name) ? undefined : 'data';
}

export const SECTION_DIRECTIVES: Directive[] = [
  section('.text', 'text', 'Code section', 'What follows is instructions.'),
  section('.data', 'data', 'Data section', 'What follows is variables and strings.'),
  section(
    '.ktext',
    'ktext',
    'Kernel code section',
    'What follows is kernel code. An exception handler goes at `.ktext 0x80000180`.',
  ),
  section('.kdata', 'kdata', 'Kernel data section', "What follows is the kernel's data."),
  section('.stack', 'stack', 'Stack section', 'What follows reserves room for a stack.', {
    dialects: NO_DIALECT,
  }),
  section('.kstack', 'kstack', 'Kernel stack section', "What follows is the kernel's stack.", {
    dialects: NO_DIALECT,
  }),
  section('.rdata', 'data', 'Read-only data section', SHARED_WITH_DATA, { dialects: NOT_MARS }),
  section('.sdata', 'data', 'Small data section', SHARED_WITH_DATA, { dialects: NOT_MARS }),
  section('.rodata', 'data', 'Read-only data section', SHARED_WITH_DATA, { dialects: NO_DIALECT }),
  section('.bss', 'data', 'Zeroed data section', SHARED_WITH_DATA, GNU_ONLY),
  section('.sbss', 'data', 'Small zeroed data section', SHARED_WITH_DATA, GNU_ONLY),
  {
    name: '.section',
    group: 'section',
    operands: 'name[, "flags"]',
    title: 'Named section',
    description:
      'Switches to a section by its ELF name. Code goes to `.text` and data to `.data`; ' +
      'debugging sections are dropped.',
    example: '.section .rodata',
    ...GNU_ONLY,
    run(call) {
      const [name, ...others] = call.rest;
      if (!name) return call.reportMissing();
      const flags = others.find(({ kind }) => kind === 'string')?.text ?? '';
      call.unit.enterSection(sectionNamed(name.text.replaceAll('"', ''), flags));
    },
  },
  {
    name: '.previous',
    group: 'section',
    operands: '',
    title: 'Previous section',
    description: 'Goes back to the section before the current one.',
    example: '.previous',
    ...GNU_ONLY,
    run: ({ unit }) => unit.enterSection(unit.previousSection),
  },
];
