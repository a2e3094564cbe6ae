import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import * as v from 'valibot';
import { type Diagnostic, diagnostic } from '../base/diagnostics/diagnostic';
import { firstMisread } from '../base/diagnostics/misreading';
import { msg } from '../base/message';
import type { SourceFile, Span } from '../base/source';
import { closestName } from '../base/suggestions';
import { explainIssue } from '../options/requirements';
import { CASE_DEFAULTS, CASE_ENTRIES, EXPECTATIONS } from './case-schema';
import { PROJECT_SCHEMA, type ProjectFile } from './project-schema';

/** By the names that the parser gives them, with one for a value that is no object. */
const SYNTAX_ERRORS = {
  InvalidSymbol: msg('invalid symbol'),
  InvalidNumberFormat: msg('invalid number format'),
  PropertyNameExpected: msg('property name expected'),
  ValueExpected: msg('value expected'),
  ColonExpected: msg('colon expected'),
  CommaExpected: msg('comma expected'),
  CloseBraceExpected: msg('close brace expected'),
  CloseBracketExpected: msg('close bracket expected'),
  EndOfFileExpected: msg('end of file expected'),
  InvalidCommentToken: msg('invalid comment token'),
  UnexpectedEndOfComment: msg('unexpected end of comment'),
  UnexpectedEndOfString: msg('unexpected end of string'),
  UnexpectedEndOfNumber: msg('unexpected end of number'),
  InvalidUnicode: msg('invalid unicode'),
  InvalidEscapeCharacter: msg('invalid escape character'),
  InvalidCharacter: msg('invalid character'),
  OpenBraceExpected: msg('open brace expected'),
  '<unknown ParseErrorCode>': msg('unknown error'),
};

export interface ParsedProject {
  /** Empty if there are errors. */
  project: ProjectFile;
  diagnostics: Diagnostic[];
  /** The line that each of its `tests` is on, counting from 1. */
  testLines?: number[];
}

/** The keys of the object that a path's last key is in. */
function keysBeside(path: readonly (string | number)[]): string[] {
  if (path.length === 1) return Object.keys(PROJECT_SCHEMA.entries);
  if (path[0] === 'testDefaults') return Object.keys(CASE_DEFAULTS);
  return Object.keys(path.at(-2) === 'expect' ? EXPECTATIONS : CASE_ENTRIES);
}

function leavesOf(node: Node): Node[] {
  return node.children?.flatMap(leavesOf) ?? [node];
}

/** Comments are allowed. */
export function parseProjectFile(source: SourceFile): ParsedProject {
  const spanOf = (node?: Pick<Node, 'offset' | 'length'>): Span => ({
    source,
    start: node?.offset ?? 0,
    end: (node?.offset ?? 0) + (node?.length ?? 0),
  });

  const errors: ParseError[] = [];
  const root = parseTree(source.text, errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  const [error] = errors;
  if (error || (root && root.type !== 'object')) {
    const cause = error ? printParseErrorCode(error.error) : 'OpenBraceExpected';
    const isEscape = cause === 'InvalidEscapeCharacter' || cause === 'InvalidUnicode';
    return {
      project: {},
      diagnostics: [diagnostic(spanOf(error), 'project-syntax', SYNTAX_ERRORS[cause], isEscape)],
    };
  }
  if (!root) return { project: {}, diagnostics: [] };

  const result = v.safeParse(PROJECT_SCHEMA, getNodeValue(root), { abortPipeEarly: true });
  if (result.success) {
    const tests = findNodeAtLocation(root, ['tests'])?.children ?? [];
    const testLines = tests.map(({ offset }) => source.positionAt(offset).line + 1);
    const { guess } = source.origin;
    const warning = guess && firstMisread(leavesOf(root).map(spanOf), guess);
    return { project: result.output, diagnostics: warning ? [warning] : [], testLines };
  }
  const diagnostics = result.issues.map((issue) => {
    const path = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)));
    const name = String(path.findLast((key) => typeof key === 'string'));
    const value = findNodeAtLocation(root, path);
    if (issue.expected !== 'never')
      return diagnostic(spanOf(value), 'bad-option', explainIssue(issue, `\`${name}\``));
    const key = spanOf(value?.parent?.children?.[0]);
    const home =
      name in EXPECTATIONS
        ? msg(`{name:code} belongs in a case's "expect".`, { name })
        : name in PROJECT_SCHEMA.entries
          ? msg('{name:code} belongs at the top level.', { name })
          : undefined;
    if (home && path.length > 1) return diagnostic(key, 'bad-option', home);
    return diagnostic(key, 'unknown-option', name, closestName(name, keysBeside(path)));
  });
  return { project: {}, diagnostics };
}
