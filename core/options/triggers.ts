/** The syntax of the option `interrupts`. */

/** A line to raise once: before the instruction at a label or address, or at a count. */
export type Trigger = { line: number } & ({ pc: string } | { count: number });

/** Undefined if it is malformed. */
export function parseTrigger(text: string): Trigger | undefined {
  const [, line, pc, count] = /^([0-7])@(?:pc=(\S+)|count=(\d+))$/.exec(text.trim()) ?? [];
  if (line === undefined) return undefined;
  return { line: Number(line), ...(pc === undefined ? { count: Number(count) } : { pc }) };
}
