import { eastAsianWidth } from 'get-east-asian-width';

/** The columns that a text takes in a terminal. A Chinese character takes two, and an accent none. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text.replace(/\p{M}/gu, ''))
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

export function padded(text: string, width: number, alignment: 'left' | 'right' = 'left'): string {
  const spaces = ' '.repeat(Math.max(width - widthOf(text), 0));
  return alignment === 'left' ? text + spaces : spaces + text;
}
