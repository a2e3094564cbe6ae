import { type Command } from 'commander';
import { check as addLints } from '../../core/analysis/lint';
import type { Diagnostic } from '../../core/messages/diagnostic';
import type { Span } from '../../core/syntax/source';
import { startOf } from '../../core/syntax/source';
import { examples, FILES } from '../declaring';
import { ExitStatus } from '../exit';
import { diagnosticLines, load, type Loaded, printDiagnostics } from '../loading';
import { STANDARD_OUTPUT, writeAll } from '../streams';

interface CheckFlags {
  json?: boolean;
}

function asJson(diagnostics: readonly Diagnostic[], pathOf: Loaded['pathOf']): string {
  const place = (span: Span): object => {
    const end = startOf({ ...span, start: span.end });
    return { ...startOf(span), file: pathOf(span), endLine: end.line, endColumn: end.column };
  };
  const entries = diagnostics.map(({ span, severity, code, message, related }) => ({
    ...place(span),
    severity,
    code,
    message,
    related: related.map((note) => ({ ...place(note.span), message: note.message })),
  }));
  return `${JSON.stringify(entries, null, 2)}\n`;
}

function check(files: readonly string[], flags: CheckFlags): number {
  const loaded = load(files, flags);
  const { program, diagnostics } = addLints(loaded);
  if (flags.json) writeAll(STANDARD_OUTPUT, asJson(diagnostics, loaded.pathOf));
  else printDiagnostics(diagnosticLines(diagnostics, loaded.pathOf), STANDARD_OUTPUT);
  return program ? ExitStatus.success : ExitStatus.rejected;
}

export function declareCheck(command: Command): void {
  command
    .description("Print a program's errors and warnings without running it.")
    .argument('[files...]', FILES)
    .option('--json', 'Print them as a JSON array.')
    .addHelpText('after', examples('check sort.asm', 'check --profile mars sort.asm'))
    .action((files: string[], flags: CheckFlags) => {
      process.exitCode = check(files, flags);
    });
}
