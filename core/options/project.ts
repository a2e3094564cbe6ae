import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import * as v from 'valibot';
import { type Diagnostic, diagnostic } from '../messages/diagnostic';
import { closestName } from '../messages/suggestions';
import type { SourceFile, Span } from '../syntax/source';
import { PROJECT_SCHEMA, type ProjectFile } from './schema';

export const PROJECT_FILE_NAME = 'hilo.json';

/** The project's settings, or none of them if there are diagnostics. Comments are allowed. */
export function parseProjectFile(source: SourceFile): {
  project: ProjectFile;
  diagnostics: Diagnostic[];
} {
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
    const words = cause.replace(/\B[A-Z]/g, ' $&').toLowerCase();
    return { project: {}, diagnostics: [diagnostic(spanOf(error), 'project-syntax', words)] };
  }
  if (!root) return { project: {}, diagnostics: [] };

  const result = v.safeParse(PROJECT_SCHEMA, getNodeValue(root), { abortPipeEarly: true });
  if (result.success) return { project: result.output, diagnostics: [] };
  const known = Object.keys(PROJECT_SCHEMA.entries);
  const diagnostics = result.issues.map((issue) => {
    const name = String(issue.path?.[0].key);
    const value = findNodeAtLocation(root, [name]);
    if (known.includes(name)) return diagnostic(spanOf(value), 'bad-option', name, issue.message);
    const key = spanOf(value?.parent?.children?.[0]);
    return diagnostic(key, 'unknown-option', name, closestName(name, known));
  });
  return { project: {}, diagnostics };
}
