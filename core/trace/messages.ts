/** What a comparison with a CPU's log says. */
import { type Catalogue, type Message, msg, plural, sentences } from '../base/message';

/** A write's fields, as the course format has them. */
export interface WriteFields {
  pc: string;
  target: string;
  value: string;
}

export type Logged = WriteFields & { line: number };

function entryText({ pc, target, value }: WriteFields): string {
  return `@${pc}: ${target} <= ${value}`;
}

function difference(expected: WriteFields, logged: Logged): Message {
  if (/[xz]/.test(logged.pc + logged.target + logged.value))
    return msg('Your CPU wrote bits that nothing drives.');
  if (logged.pc !== expected.pc)
    return msg("Your CPU skipped this instruction's write, or made another first.");
  if (logged.target === expected.target) return msg('Your CPU wrote the wrong value.');
  return expected.target.startsWith('*')
    ? msg('Your CPU wrote to the wrong address.')
    : msg('Your CPU wrote to the wrong register.');
}

function agreeing(count: number): Message {
  return count === 0
    ? msg('It is the first write.')
    : plural('The write before it agrees.', 'The {count:number} writes before it agree.', {
        count,
      });
}

export const COMPARISON = {
  same: (count: number) =>
    plural(
      'The log agrees with HiLo in its 1 write.',
      'The log agrees with HiLo in all {count:number} writes.',
      { count },
    ),
  different(expected: WriteFields, logged: Logged | undefined, matched: number): Message {
    const wanted = entryText(expected);
    if (!logged) {
      return matched === 0
        ? msg('The log has no writes. HiLo looks for lines that end like {wanted:code}.', {
            wanted,
          })
        : sentences(
            msg('The log ends here. Was the simulation cut short? Next should be {wanted:code}.', {
              wanted,
            }),
            agreeing(matched),
          );
    }
    const args = { line: logged.line, found: entryText(logged), wanted };
    if (matched === 0 && logged.pc.slice(0, 5) !== expected.pc.slice(0, 5))
      return msg(
        'The log starts with {found:code}, and HiLo with {wanted:code}. Choose the profile or the memory map that puts the code where your CPU has it.',
        args,
      );
    return sentences(
      difference(expected, logged),
      msg('Line {line} of the log has {found:code}, and it should be {wanted:code}.', args),
      agreeing(matched),
    );
  },
  extra: (logged: Logged, matched: number) =>
    sentences(
      msg('The program makes no more writes, but line {line} of the log has {found:code}.', {
        line: logged.line,
        found: entryText(logged),
      }),
      agreeing(matched),
    ),
} satisfies Catalogue;
