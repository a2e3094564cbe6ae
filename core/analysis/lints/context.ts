import type {
  Diagnostic,
  DiagnosticCode,
  DiagnosticDetails,
} from '../../base/diagnostics/diagnostic';
import { hex } from '../../base/numbers';
import type { Flow } from '../flow';
import type { Frame } from '../frames';
import type { Node } from '../graph';

export interface LintContext {
  flow: Flow;
  frames: ReadonlyMap<Node, Frame | undefined>;
  /** Gives the diagnostic, so that a lint can add to it. */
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
