import type { Definition } from '../assembler/cross-references';
import { findDirective } from '../assembler/directives';
import {
  binaryDigits,
  doubleToBits,
  hex,
  hexDigits,
  isPrintable,
  singleToBits,
} from '../base/numbers';
import { code, counted } from '../base/phrases';
import { lineOf, type Position, samePlace, type Span } from '../base/source';
import { cp0RegisterNamed } from '../isa/cp0';
import { findMnemonic } from '../isa/mnemonics';
import { nameableCp0Registers } from '../isa/processors';
import { findRegister } from '../isa/registers';
import { holdsCode } from '../options/memory-maps';
import type { Label, Program } from '../program/program';
import { type Token, tokensOfLine } from '../syntax/lexer';
import { quote, readCharacter, readNumber } from '../syntax/literals';
import { type Analysis, nodesOf, statementsAt } from './analysis';
import {
  describeCp0Register,
  describeDirective,
  describeMnemonic,
  describeRegister,
  describeService,
} from './descriptions';
import { describeExpansion, describeMachineCode } from './machine-code';
import { codeBlock, paragraphs, table } from './markdown';
import { definitionAt } from './navigation';

export interface Hover {
  span: Span;
  markdown: string;
}

const MOST_COMMENT_LINES = 20;

/** The line of a definition under its comment. As code, the user's text is never taken for Markdown. */
function withComment(span: Span): string {
  const last = lineOf(span);
  let first = last;
  while (
    first > Math.max(0, last - MOST_COMMENT_LINES) &&
    /^\s*(#|\/\/)/.test(span.source.lineText(first - 1))
  )
    first--;
  return codeBlock(
    Array.from({ length: last - first + 1 }, (_, index) =>
      span.source.lineText(first + index).trim(),
    ).join('\n'),
  );
}

function describeLabel({ address, section, data }: Label, { labels, segments }: Program): string {
  const segment = segments.findLast((each) => each.section === section && each.address <= address);
  const next = labels.find((label) => label.address > address && label.section === section);
  const end = Math.min(
    next?.address ?? Infinity,
    segment ? segment.address + segment.size : address,
  );
  const size = counted(data?.size ?? Math.max(0, end - address), 'byte');
  const contents = data
    ? `of \`.${data.type}\``
    : holdsCode(section)
      ? 'of code up to the next label'
      : '';
  return `Label at ${hex(address)} in \`.${section}\`: ${size} ${contents}`.trimEnd();
}

function describeInteger(value: number): string {
  const bits = binaryDigits(value)
    .replace(/^(0{8})+(?=.)/, '')
    .replace(/.{4}(?=.)/g, '$& ');
  const readings = new Set([value, value | 0, value >>> 0]);
  const cells = {
    Decimal: [...readings].join(' or '),
    Hex: code(hex(value, 1)),
    Binary: code(bits),
  };
  const isCharacter = value >= 0 && value < 0x80 && isPrintable(value);
  const all = isCharacter
    ? { ...cells, Character: code(quote(String.fromCharCode(value), "'")) }
    : cells;
  return table(Object.keys(all), [Object.values(all)]);
}

function describeReal(value: number): string {
  const { high, low } = doubleToBits(value);
  return table(
    ['Decimal', 'As a float', 'As a double'],
    [[String(value), code(hex(singleToBits(value))), code(hex(high) + hexDigits(low))]],
  );
}

function describeLiteral(
  { options }: Analysis,
  tokens: readonly Token[],
  token: Token,
): string | undefined {
  if (token.kind === 'character') {
    const value = readCharacter(token.text);
    return value === undefined ? undefined : describeInteger(value);
  }
  const literal = readNumber(token.text, options.literals);
  if (!literal) return undefined;
  const before = tokens[tokens.indexOf(token) - 1];
  const value = before?.text === '-' && !token.spaced ? -literal.value : literal.value;
  return literal.notation === 'real' ? describeReal(value) : describeInteger(value);
}

function describeDefinition(
  analysis: Analysis,
  { kind, name, span, label }: Definition,
  token: Token,
): string {
  const { draft } = analysis;
  const value = kind === 'constant' ? draft?.constants.get(name) : undefined;
  const isCall = kind === 'macro' && !samePlace(span, token);
  return paragraphs(
    withComment(span),
    label && draft && describeLabel(label, draft),
    value !== undefined && describeInteger(value),
    isCall && describeExpansion(analysis, statementsAt(analysis, token.start)),
  );
}

function describeWord(
  analysis: Analysis,
  tokens: readonly Token[],
  token: Token,
): string | undefined {
  const register = findRegister(token.text);
  // In `mfc0 $k0, $13`, the second operand is not the general register that it looks like.
  const words = tokens.filter(({ kind }) => kind === 'word');
  if (/^m[ft]c0$/i.test(words[words.indexOf(token) - 2]?.text ?? '')) {
    const known = nameableCp0Registers(analysis.options);
    const cp0 =
      known.find(({ number }) => number === register?.number) ??
      cp0RegisterNamed(token.text, known);
    if (cp0) return describeCp0Register(cp0);
  }
  if (register) return describeRegister(register);
  const directive = findDirective(token.text);
  if (directive) return describeDirective(directive);
  const mnemonic = findMnemonic(token.text);
  if (!mnemonic) return undefined;
  const [statement] = statementsAt(analysis, token.start);
  const service = statement && nodesOf(analysis, statement)[0]?.service;
  const description = describeMnemonic(
    mnemonic,
    statement && describeMachineCode(analysis, statement, mnemonic.name),
  );
  return service ? paragraphs(describeService(service), '---', description) : description;
}

export function hoverAt(analysis: Analysis, position: Position): Hover | undefined {
  const { source, definitions } = analysis;
  const offset = source.offsetAt(position);
  const tokens = tokensOfLine(source, position.line);
  const token = tokens.findLast(
    ({ kind, start, end }) =>
      ['word', 'number', 'character'].includes(kind) && start <= offset && offset <= end,
  );
  if (!token) return undefined;
  const definition = definitionAt(definitions, source, offset);
  const describe = token.kind === 'word' ? describeWord : describeLiteral;
  const markdown = definition
    ? describeDefinition(analysis, definition, token)
    : describe(analysis, tokens, token);
  return markdown === undefined ? undefined : { span: token, markdown };
}
