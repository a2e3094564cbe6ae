/** What names a program in a launch configuration. */
export interface NamedProgram {
  program?: unknown;
  files?: unknown;
  cwd?: unknown;
  [attribute: string]: unknown;
}

/** The key under which the user's choice for a program is stored. */
export function programKey(
  kind: 'display' | 'speed',
  { program, files, cwd }: NamedProgram,
): string {
  return `${kind}:${String(program ?? files ?? cwd)}`;
}
