/** Shows what statements became. */
import type { Node } from '../analysis/graph';
import type { Localiser } from '../base/localiser';
import { plural } from '../base/message';
import { binaryDigits, hexDigits } from '../base/numbers';
import { textOf } from '../base/source';
import { bitFields } from '../isa/bit-fields';
import { disassemble, operandText } from '../isa/disassembly';
import type { PlacedStatement } from '../program/statement';
import { type Analysis, nodesOf } from './analysis';
import { codeBlock, paragraphs, table } from './markdown';

const MOST_SHOWN = 24;

function describeWord(l10n: Localiser, { instruction, site: { word, address } }: Node): string {
  const fields = bitFields(instruction);
  const valueOf = ({ shift, bits }: (typeof fields)[number]): number =>
    (word >>> shift) & ((1 << bits) - 1);
  return paragraphs(
    l10n.t('This line is {word:hex:code}, at {address:hex}:', { word, address }),
    table(
      fields.map(({ name }) => name),
      [
        fields.map((field) => `\`${binaryDigits(valueOf(field), field.bits)}\``),
        fields.map(({ operand, ...field }) =>
          operand ? operandText(operand, operand.decode(word, address)) : String(valueOf(field)),
        ),
      ],
    ),
  );
}

function shortened(l10n: Localiser, lines: readonly string[]): string {
  const rest =
    lines.length > MOST_SHOWN
      ? [l10n.t('# and {count} more', { count: lines.length - MOST_SHOWN })]
      : [];
  return codeBlock([...lines.slice(0, MOST_SHOWN), ...rest].join('\n'));
}

export function describeExpansion(
  l10n: Localiser,
  analysis: Analysis,
  statements: readonly PlacedStatement[],
): string | undefined {
  const nameOf = (address: number): string | undefined =>
    analysis.flow?.nodeAt.get(address)?.label?.name;
  const lines = statements.flatMap((statement) =>
    statement.kind === 'data'
      ? `${textOf(statement.span)}  # ${l10n.text(plural('1 byte', '{count:number} bytes', { count: statement.size }))}`
      : nodesOf(analysis, statement).map(
          ({ site: { word, address } }) =>
            `${(disassemble(word, address, nameOf) ?? '').padEnd(26)} # ${hexDigits(word)}`,
        ),
  );
  return lines.length === 0
    ? undefined
    : paragraphs(l10n.t('This line expands to:'), shortened(l10n, lines));
}

/** The bit fields of a statement that is one word, and the expansion of any other. */
export function describeMachineCode(
  l10n: Localiser,
  analysis: Analysis,
  statement: PlacedStatement,
  mnemonic: string,
): string | undefined {
  const [first, second] = nodesOf(analysis, statement);
  const word = first && !second ? describeWord(l10n, first) : undefined;
  if (word && first?.instruction.mnemonic === mnemonic) return word;
  return paragraphs(describeExpansion(l10n, analysis, [statement]), word);
}
