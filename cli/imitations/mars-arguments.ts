/** Reads MARS 4.5's command line, in which the kind of a word goes by its form. */
import fs from 'node:fs';
import { isMarsRegister, type MarsRadix } from '../../core/inspection/mars-output';
import type { AddressRange } from '../../core/options/memory-maps';
import type { Options } from '../../core/options/schema';

const SWITCHES = [
  'a',
  'ad',
  'da',
  'b',
  'd',
  'db',
  'ic',
  'me',
  'nc',
  'ne',
  'np',
  'p',
  'sm',
  'smc',
  'we',
] as const;

const MEMORY_NAMES = new Map<string, Options['memory']>([
  ['Default', 'default'],
  ['CompactDataAtZero', 'compact-data'],
  ['CompactTextAtZero', 'compact-text'],
]);

export interface MarsArguments {
  switches: Set<(typeof SWITCHES)[number]>;
  radix: MarsRadix;
  memory: Options['memory'];
  maxSteps: number | undefined;
  /** The exit statuses for a program that does not assemble, and for one that faults. */
  statuses: { ae: number; se: number };
  files: string[];
  registers: string[];
  ranges: AddressRange[];
  dumps: string[][];
  programArguments: string[];
  /** What to say about words that are wrong, and whether any of them keeps it from running. */
  complaints: string[];
  isRefused: boolean;
}

/** Decimal, hexadecimal or octal, as in Java. */
function integerOf(text: string): number | undefined {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|\d+)$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  return (sign === '-' ? -1 : 1) * (/^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits));
}

export function rangeOf(text: string): AddressRange | undefined {
  const [start, end, ...rest] = text.split('-').map(integerOf);
  if (start === undefined || end === undefined || rest.length > 0) return undefined;
  return start <= end && end < 2 ** 32 && start % 4 === 0 && end % 4 === 0
    ? { start, end }
    : undefined;
}

function refuse(parsed: MarsArguments, complaint: string): void {
  parsed.complaints.push(complaint);
  parsed.isRefused = true;
}

/** A word that is no keyword. A number up to 31 is a register, as it is in MARS. */
function takeOperand(parsed: MarsArguments, word: string): void {
  const register = word.startsWith('$') ? word : `$${word}`;
  const [steps, range] = [integerOf(word), rangeOf(word)];
  if (isMarsRegister(register)) parsed.registers.push(register);
  else if (word === register) parsed.complaints.push(`Invalid Register Name: ${word}`);
  else if (fs.existsSync(word)) parsed.files.push(word);
  else if (steps !== undefined) parsed.maxSteps = steps > 0 ? steps : undefined;
  else if (range) parsed.ranges.push(range);
  else
    refuse(
      parsed,
      `${/.-./.test(word) ? 'Invalid/unaligned address or invalid range' : 'Invalid Command Argument'}: ${word}`,
    );
}

export function parseMarsArguments(words: readonly string[]): MarsArguments {
  const parsed: MarsArguments = {
    switches: new Set(),
    radix: 'hex',
    memory: undefined,
    maxSteps: undefined,
    statuses: { ae: 0, se: 0 },
    files: [],
    registers: [],
    ranges: [],
    dumps: [],
    programArguments: [],
    complaints: [],
    isRefused: false,
  };
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const keyword = word.toLowerCase();
    const known = SWITCHES.find((name) => name === keyword);
    const [prefix, status] = [keyword.slice(0, 2), integerOf(keyword.slice(2))];
    if (known) parsed.switches.add(known);
    else if (keyword === 'hex' || keyword === 'dec' || keyword === 'ascii') parsed.radix = keyword;
    else if ((prefix === 'ae' || prefix === 'se') && status !== undefined)
      parsed.statuses[prefix] = status;
    else if (keyword === 'pa') parsed.programArguments = rest.splice(0);
    else if (keyword === 'dump' && rest.length >= 3) parsed.dumps.push(rest.splice(0, 3));
    else if (keyword === 'dump') refuse(parsed, 'dump needs a segment, a format and a file.');
    else if (keyword !== 'mc') takeOperand(parsed, word);
    else {
      const name = rest.shift() ?? '';
      parsed.memory = MEMORY_NAMES.get(name);
      if (!parsed.memory) refuse(parsed, `Invalid memory configuration: ${name}`);
    }
  }
  return parsed;
}
