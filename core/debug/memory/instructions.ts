import type { Span } from '../../base/source';
import type { Inspected } from '../../inspection/variable';

export interface ShownInstruction {
  address: number;
  /** Undefined where there is no code. */
  word: number | undefined;
  text: string;
  label: string | undefined;
  span: Span | undefined;
}

/** The instructions in memory now, which a program may have changed, from `offset` of them past an address. */
export function instructionsAt(
  { machine, map }: Inspected,
  start: number,
  offset: number,
  count: number,
): ShownInstruction[] {
  return Array.from({ length: count }, (_, index) => {
    const address = start - (start % 4) + 4 * (offset + index);
    if (!machine.holdsInstruction(address))
      return { address, word: undefined, text: '', label: undefined, span: undefined };
    const word = machine.memory.fetch(address);
    const name = machine.program.symbols.nameOf(address);
    return {
      address,
      word,
      text: machine.program.symbols.instructionText(word, address),
      label: name?.includes('+') ? undefined : name,
      span: map.statementAt(address)?.span,
    };
  });
}
