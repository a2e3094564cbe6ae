/** What tells one launch configuration's program from another's. Undefined if it names none. */
export function programNamedBy({
  program,
  files,
  test,
}: Record<string, unknown>): string | undefined {
  const named = program ?? files ?? test;
  return named === undefined ? undefined : JSON.stringify(named);
}
