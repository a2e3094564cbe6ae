/** The ways in which the user can ask for a value to be shown. The letters follow a comma in a watch. */
export const NUMBER_FORMATS = {
  hex: 'x',
  signed: 'd',
  unsigned: 'u',
  binary: 'b',
  character: 'c',
  float: 'f',
} as const;

export type NumberFormat = keyof typeof NUMBER_FORMATS;

/** The format chosen for each expression, and under `undefined` that for all others. */
export type ChosenFormats = ReadonlyMap<string | undefined, NumberFormat | undefined>;

export function isNumberFormat(name: unknown): name is NumberFormat {
  return typeof name === 'string' && Object.hasOwn(NUMBER_FORMATS, name);
}
