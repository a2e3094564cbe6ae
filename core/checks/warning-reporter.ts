import { withoutSuppressed } from '../analysis/suppression';
import type { DiagnosticCode, DiagnosticDetails } from '../base/diagnostics/catalogue';
import { type Diagnostic, diagnostic, placeInExpansion } from '../base/diagnostics/diagnostic';
import type { Message } from '../base/message';
import type { Program } from '../program/program';
import type { SourceMap } from '../program/source-map';

/** Turns what the checks see into warnings, at most one of a kind for each statement. */
export class WarningReporter {
  /** The latest warning, until `Checks` takes it. */
  pending: Diagnostic | undefined = undefined;
  private readonly reported = new Map<number, Set<DiagnosticCode>>();

  constructor(
    private readonly program: Program,
    private readonly map: SourceMap,
    private readonly announce: (warning: Diagnostic) => void,
  ) {}

  /** Whether the statement at an address already has this warning. */
  has(address: number, code: DiagnosticCode): boolean {
    return this.reported.get(address)?.has(code) ?? false;
  }

  report<Code extends DiagnosticCode>(
    address: number,
    note: { address: number; message: Message } | undefined,
    code: Code,
    ...details: DiagnosticDetails<Code>
  ): void {
    if (this.has(address, code)) return;
    const statement = this.map.statementAt(address);
    const codes = (this.reported.get(address) ?? new Set()).add(code);
    const { address: start = address, size = 4 } = statement ?? {};
    for (let at = start; at < start + size; at += 4) this.reported.set(at, codes);
    if (!statement) return;

    const warning = diagnostic(statement.span, code, ...details);
    const noted = note && this.map.statementAt(note.address);
    if (noted) warning.related.push({ span: noted.span, message: note.message });
    placeInExpansion(warning, statement.expansion);
    if (withoutSuppressed([warning], this.program.options.ignore ?? []).length === 0) return;
    this.pending = warning;
    this.announce(warning);
  }
}
