/** Shows what statements became. */
import type { Node } from '../analysis/graph';
import { binaryDigits, hex, hexDigits } from '../base/numbers';
import { counted } from '../base/phrases';
import { textOf } from '../base/source';
import { bitFields } from '../isa/bit-fields';
import { disassemble, operandText } from '../isa/disassembly';
import type { PlacedStatement } from '../program/program';
import { type Analysis, nodesOf } from './analysis';
import { codeBlock, paragraphs, table } from './markdown';

const MOST_SHOWN = 24;

function describeWord({ instruction, site: { word, address } }: Node): string {
  const fields = bitFields(instruction);
  const valueOf = ({ shift, bits }: (typeof fields)[number]): number =>
    (word >>> shift) & ((1 << bits) - 1);
  return paragraphs(
    `This line is \`${hex(word)}\`, at ${hex(address)}:`,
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

function shortened(lines: readonly string[]): string {
  const rest = lines.length > MOST_SHOWN ? [`# and ${lines.length - MOST_SHOWN} more`] : [];
  return codeBlock([...lines.slice(0, MOST_SHOWN), ...rest].join('\n'));
}

export function describeExpansion(
  analysis: Analysis,
  statements: readonly PlacedStatement[],
): string | undefined {
  const nameOf = (address: number): string | undefined =>
    analysis.flow?.nodeAt.get(address)?.label?.name;
  const lines = statements.flatMap((statement) =>
    statement.kind === 'data'
      ? `${textOf(statement.span)}  # ${counted(statement.size, 'byte')}`
      : nodesOf(analysis, statement).map(
          ({ site: { word, address } }) =>
            `${(disassemble(word, address, nameOf) ?? '').padEnd(26)} # ${hexDigits(word)}`,
        ),
  );
  return lines.length === 0 ? undefined : paragraphs('This line expands to:', shortened(lines));
}

/** The bit fields of a statement that is one word, and the expansion of any other. */
export function describeMachineCode(
  analysis: Analysis,
  statement: PlacedStatement,
  mnemonic: string,
): string | undefined {
  const [first, second] = nodesOf(analysis, statement);
  const word = first && !second ? describeWord(first) : undefined;
  if (word && first?.instruction.mnemonic === mnemonic) return word;
  return paragraphs(describeExpansion(analysis, [statement]), word);
}
