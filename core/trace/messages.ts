/** What a comparison with a CPU's log says. */
import { code, counted } from '../base/phrases';

/** A write as the course format spells it. */
export interface Spelt {
  pc: string;
  target: string;
  value: string;
}

export type Logged = Spelt & { line: number };

function spelt({ pc, target, value }: Spelt): string {
  return code(`@${pc}: ${target} <= ${value}`);
}

function difference(expected: Spelt, logged: Logged): string {
  if (/[xz]/.test(logged.pc + logged.target + logged.value))
    return 'Your CPU wrote bits that nothing drives';
  if (logged.pc !== expected.pc)
    return "Your CPU skipped this instruction's write, or made another first";
  if (logged.target === expected.target) return 'Your CPU wrote the wrong value';
  return `Your CPU wrote to the wrong ${expected.target.startsWith('*') ? 'address' : 'register'}`;
}

function agreeing(matched: number): string {
  if (matched === 0) return 'It is the first write.';
  return `The ${matched === 1 ? 'write before it agrees' : `${counted(matched, 'write')} before it agree`}.`;
}

export const COMPARISON = {
  same: (matched: number) =>
    `The log agrees with HiLo in ${matched === 1 ? 'its' : 'all'} ${counted(matched, 'write')}.`,
  different(expected: Spelt, logged: Logged | undefined, matched: number): string {
    if (!logged && matched === 0)
      return `The log has no writes. HiLo looks for lines that end like ${spelt(expected)}.`;
    if (logged && matched === 0 && logged.pc.slice(0, 5) !== expected.pc.slice(0, 5))
      return `The log starts with ${spelt(logged)}, and HiLo with ${spelt(expected)}. Choose the profile or the memory map that puts the code where your CPU has it.`;
    const found = logged
      ? `${difference(expected, logged)}: line ${logged.line} of the log has ${spelt(logged)}, and it should be`
      : 'The log ends here. Was the simulation cut short? Next should be';
    return `${found} ${spelt(expected)}. ${agreeing(matched)}`;
  },
  extra: (logged: Logged, matched: number) =>
    `The program makes no more writes, but line ${logged.line} of the log has ${spelt(logged)}. ${agreeing(matched)}`,
};
