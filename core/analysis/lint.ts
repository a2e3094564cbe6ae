import type { AssemblyResult } from '../assembler/assemble';
import type { DiagnosticCode } from '../base/diagnostics/catalogue';
import {
  type Diagnostic,
  diagnostic,
  inTextOrder,
  placeInExpansion,
} from '../base/diagnostics/diagnostic';
import { analyseFlow, type Flow } from './flow';
import type { Lint, LintContext } from './lints/context';
import { checkDelaySlots, checkFallingThrough, checkUnreachable } from './lints/control';
import { checkConventions } from './lints/conventions';
import { checkAddresses, checkSystemCalls, checkWritesToZero } from './lints/operands';
import { checkAt, checkOverwrittenRegisters, checkUnsetRegisters } from './lints/register-values';
import { Summariser } from './summaries';
import { withoutSuppressed } from './suppression';

const LINTS: Lint[] = [
  checkUnsetRegisters,
  checkConventions,
  checkOverwrittenRegisters,
  checkFallingThrough,
  checkUnreachable,
  checkWritesToZero,
  checkAt,
  checkAddresses,
  checkSystemCalls,
  checkDelaySlots,
];

const MOST_FINDINGS = 500;

/** The codes that one statement can get once for each register, which is their first detail. */
const PER_REGISTER: DiagnosticCode[] = ['unset-register', 'unrestored-register'];

function lint(flow: Flow): Diagnostic[] {
  const findings = new Map<string, Diagnostic>();
  const summariser = new Summariser(flow);
  const context: LintContext = {
    flow,
    summaries: summariser.summaries,
    callerStackAt: (call) => summariser.callerStackAt(call),
    report({ statement: { span, expansion } }, code, ...details) {
      const found = diagnostic(span, code, ...details);
      placeInExpansion(found, expansion);
      // A statement gets each message once, however many paths or macro calls lead to it.
      const register = PER_REGISTER.includes(code) ? JSON.stringify(details[0]) : '';
      const key = `${code} ${span.start} ${span.source.path} ${register}`;
      if (!findings.has(key) && findings.size < MOST_FINDINGS) findings.set(key, found);
      return found;
    },
  };
  for (const check of LINTS) check(context);
  return [...findings.values()];
}

export interface Checked extends AssemblyResult {
  /** The flow of whatever could be assembled, even if there are errors. */
  flow: Flow | undefined;
}

/** Adds the lints. They wait until there are no errors, because missing code would mislead them. */
export function check(result: AssemblyResult): Checked {
  const { program, draft, diagnostics, options, sources } = result;
  const flow = draft && analyseFlow(draft);
  const all = [...diagnostics, ...(program && flow ? lint(flow) : [])];
  return {
    ...result,
    flow,
    diagnostics: inTextOrder(withoutSuppressed(all, options.ignore ?? []), sources),
  };
}
