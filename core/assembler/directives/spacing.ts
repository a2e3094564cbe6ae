import { GNU, NOT_MARS } from '../../isa/dialects';
import { holdsCode, MEMORY_MAPS } from '../../options/memory-maps';
import { declaring, SIZE_RANGE } from './data';
import { type Directive, GNU_ONLY, gnuAlias } from './directive';

const space: Directive = {
  name: '.space',
  group: 'data',
  operands: 'size',
  title: 'Reserve bytes',
  description:
    'Reserves `size` bytes, filled with zeros. It does not align them: put `.align 2` first for ' +
    'an array of words.',
  example: '.space 40',
  run: (call) =>
    declaring(call, 1, GNU, () => {
      const { layout, problems } = call.unit.assembly;
      const [sizeOperand, fillOperand] = call.operands(1, 2) ?? [];
      const size = (sizeOperand && call.numberOf(sizeOperand, SIZE_RANGE)) ?? 0;
      const fill = fillOperand && call.numberOf(fillOperand, [-128, 255]);
      if (fillOperand) problems.noteSyntax(GNU, call.head, 'operands');
      if (!fill || size === 0) return layout.skip(size, call.span, 'space');
      const { address } = layout;
      const segment = layout.allocate(size, call.span, 'space');
      segment.write(address, 1, fill);
      segment.repeat(address, 1, size);
    }),
};

const align: Directive = {
  name: '.align',
  group: 'data',
  operands: 'power',
  title: 'Align what follows',
  description:
    'Moves on to the next multiple of 2 to the `power`: `.align 2` suits words. `.align 0` ' +
    'turns off the automatic alignment of data until the next section directive.',
  example: '.align 2',
  run(call) {
    const { unit } = call;
    const { layout } = unit.assembly;
    if (holdsCode(layout.section)) unit.problems.noteSyntax(NOT_MARS, call.head, 'inText');
    const [operand] = call.operands(1, 3) ?? [];
    const power = operand && call.numberOf(operand, [0, 28]);
    if (power === undefined) return;
    if (power === 0) unit.autoAlign = false;
    layout.align(2 ** power, call.span);
  },
};

export const SPACING_DIRECTIVES: Directive[] = [
  space,
  align,
  ...['.skip', '.zero'].map((name) => gnuAlias(name, space)),
  gnuAlias('.p2align', align),
  {
    name: '.balign',
    group: 'data',
    operands: 'size',
    title: 'Align what follows, in bytes',
    description: 'Moves on to the next multiple of `size`.',
    example: '.balign 4',
    ...GNU_ONLY,
    run(call) {
      const [operand] = call.operands(1, 3) ?? [];
      const size = operand && call.numberOf(operand, [1, 2 ** 28]);
      if (size) call.unit.assembly.layout.align(size, call.span);
    },
  },
  {
    name: '.org',
    group: 'data',
    operands: 'offset',
    title: 'Move on to an offset',
    description: 'Fills the section with zeros up to `offset` bytes from its usual start.',
    example: '.org 0x180',
    ...GNU_ONLY,
    run(call) {
      const { layout, options } = call.unit.assembly;
      const used = layout.address - MEMORY_MAPS[options.memory].sections[layout.section];
      const [operand] = call.operands(1, 1) ?? [];
      const offset = operand && call.numberOf(operand, [Math.max(used, 0), SIZE_RANGE[1]]);
      if (offset !== undefined) layout.skip(offset - used, call.span, 'space');
    },
  },
];
