import { isTerminal } from './streams';

type Colours = Record<
  'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan',
  (text: string) => string
>;

/**
 * They do nothing except on a terminal, whose user has not set NO_COLOR. Colour libraries open
 * standard output as they load, which would add a sixth to the command's start-up.
 */
export function coloursFor(descriptor: number): Colours {
  const { NO_COLOR, TERM } = process.env;
  const isWanted = !NO_COLOR && TERM !== 'dumb' && isTerminal(descriptor);
  const style = (code: number) => (text: string) =>
    isWanted ? `\x1b[${code}m${text}\x1b[0m` : text;
  return {
    bold: style(1),
    dim: style(2),
    red: style(31),
    green: style(32),
    yellow: style(33),
    cyan: style(36),
  };
}
