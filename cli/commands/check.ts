import { ExitStatus } from '../exit';
import { diagnosticLines, load } from '../loading';
import { STANDARD_OUTPUT, writeAll } from '../streams';

export function check(files: readonly string[], flags: object): number {
  const { program, diagnostics, pathOf } = load(files, flags);
  writeAll(STANDARD_OUTPUT, diagnosticLines(diagnostics, pathOf));
  return program ? ExitStatus.success : ExitStatus.rejected;
}
