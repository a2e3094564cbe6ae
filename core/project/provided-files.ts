/** Fits the files that a test provides together with the program's own. */
import type { AssemblyResult } from '../assembler/assemble';
import { hex } from '../base/numbers';
import type { Span } from '../base/source';
import { holdsCode } from '../options/memory-maps';
import type { Program } from '../program/program';
import { callerOf, type PlacedStatement } from '../program/statement';
import type { Project } from './project';

/** The address of a provided `main`, if the program would otherwise start in someone else's code. */
function missedMain(
  { symbols, sourceMap, entry }: Program,
  provided: readonly string[],
): number | undefined {
  const isProvided = ({ span }: { span?: Span }): boolean =>
    provided.includes(span?.source.path ?? '');
  const main = symbols.labels.find(
    (label) => label.name === 'main' && holdsCode(label.section) && isProvided(label),
  );
  const startsThere = (statement: PlacedStatement): boolean =>
    statement.address === entry && isProvided({ span: callerOf(statement) });
  return main && !sourceMap.statements.some(startsThere) ? main.address : undefined;
}

/** Those of the files that an `.include` has brought in as well. */
function includedAmong(files: readonly string[], { sourceMap }: Program): string[] {
  const brought = sourceMap.statements.filter(
    ({ expansion }) => expansion && expansion.macro === undefined,
  );
  const paths = new Set(brought.map(({ span }) => span.source.path));
  return files.filter((file) => paths.has(file));
}

/** What to build instead, where a test's files and the program's do not fit together as they are. */
export function adjustedForTest(
  project: Project,
  { program, draft }: AssemblyResult,
): Project | undefined {
  const { files, provided = [], options } = project;
  if (provided.length === 0) return undefined;
  if (program) {
    const main = options.entry === undefined ? missedMain(program, provided) : undefined;
    return main === undefined
      ? undefined
      : { ...project, options: { ...options, entry: hex(main) } };
  }
  const included = draft ? includedAmong(files, draft) : [];
  const rest = files.filter((file) => !included.includes(file));
  return included.length > 0 && rest.length > 0 ? { ...project, files: rest } : undefined;
}
