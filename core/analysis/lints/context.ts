import type { DiagnosticCode, DiagnosticDetails } from '../../base/diagnostics/catalogue';
import type { Diagnostic } from '../../base/diagnostics/diagnostic';
import { hex } from '../../base/numbers';
import type { CallerStack } from '../convention';
import type { Flow } from '../flow';
import type { Node } from '../graph';
import type { RoutineSummary } from '../routine-analysis';

export interface LintContext {
  flow: Flow;
  /** By the entry of each routine. One that never returns has none. */
  summaries: ReadonlyMap<Node, RoutineSummary | undefined>;
  callerStackAt: (call: Node) => CallerStack | undefined;
  /** Returns the diagnostic, so that a lint can add notes to it. */
  report: <Code extends DiagnosticCode>(
    node: Node,
    code: Code,
    ...details: DiagnosticDetails<Code>
  ) => Diagnostic;
}

export type Lint = (context: LintContext) => void;

export function nameOf({ label, site }: Node): string {
  return label?.name ?? hex(site.address);
}
