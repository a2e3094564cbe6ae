/** The text of why a test case failed. */
import { type Catalogue, type Message, msg, plural, sentences, type Text } from '../base/message';
import { hex } from '../base/numbers';
import { didYouMean, raiseLimit } from '../base/phrases';
import { quote } from '../syntax/literals';

const CONTEXT = 30;

/** Both lines from a little before where they part. */
function excerpts(expected: string, actual: string): string[] {
  let same = 0;
  while (same < expected.length && expected[same] === actual[same]) same++;
  const from = Math.max(same - CONTEXT, 0);
  return [expected, actual].map(
    (line) =>
      (from > 0 ? '…' : '') +
      quote(line.slice(from, same + CONTEXT)) +
      (line.length > same + CONTEXT ? '…' : ''),
  );
}

function numberText(value: number, isWord: boolean): string {
  return isWord && Math.abs(value) > 0xffff ? `${value} (${hex(value)})` : String(value);
}

export const CASE_FAILURES = {
  line: (number: number, expected: string | undefined, actual: string | undefined): Message => {
    const [wanted = '', found = ''] = excerpts(expected ?? '', actual ?? '');
    if (actual === undefined)
      return msg('The output ends before line {number}, which should be {wanted}.', {
        number,
        wanted,
      });
    if (expected === undefined)
      return msg('The output should end before line {number}, which is {found}.', {
        number,
        found,
      });
    return msg('Line {number} of the output is {found}, and should be {wanted}.', {
      number,
      found,
      wanted,
    });
  },
  word: (number: number, wanted = '', found = ''): Message => {
    if (!found)
      return msg('Word {number} of the output is missing, and should be {wanted:code}.', {
        number,
        wanted,
      });
    if (!wanted)
      return msg('Word {number} of the output is {found:code}, and should be left out.', {
        number,
        found,
      });
    return msg('Word {number} of the output is {found:code}, and should be {wanted:code}.', {
      number,
      found,
      wanted,
    });
  },
  lacks: (expected: string) =>
    msg('The output does not contain {wanted}.', { wanted: excerpts(expected, '')[0] ?? '' }),
  exitCode: (wanted: number, found: number) =>
    msg('The exit code is {found}, and should be {wanted}.', { found, wanted }),
  value: (name: string, expected: number, actual: number, isWord: boolean) =>
    msg('{name:code} is {found}, and should be {wanted}.', {
      name,
      found: numberText(actual, isWord),
      wanted: numberText(expected, isWord),
    }),
  text(name: string, expected: string, actual: string): Message {
    const [wanted = '', found = ''] = excerpts(expected, actual);
    return msg('The string at {name:code} is {found}, and should be {wanted}.', {
      name,
      found,
      wanted,
    });
  },
  noMemory: (name: string, address: number) =>
    msg('There is no memory for {name:code}, at {address:hex}.', { name, address }),
  unknownName: (name: string, suggestion?: string) =>
    sentences(
      msg(
        'The case uses {name:code}, which is not a label of the program, a register or one of its "data".',
        { name },
      ),
      didYouMean(suggestion),
    ),
  unwritable: () =>
    msg('The case puts a value where the program has no memory that it could write.'),
  unknownRegister: (name: string) =>
    msg('The case uses {name:code}, which is not a register.', { name }),
  noFunction: (name: string) =>
    msg('The case calls {name:code}, and no instruction has that label.', { name }),
  unopened: (name: string) => msg('The program could not open {name:code}.', { name }),
  noReturn: (name: string) =>
    msg('{name:code} ended the program instead of returning. End it with `jr $ra`.', { name }),
  unrestored: (register: string, name: string) =>
    msg('{name:code} breaks the calling convention: it returns with {register:code} changed.', {
      name,
      register,
    }),
  tooSlow: (count: number) =>
    sentences(
      plural(
        'Stopped at the limit of 1 second.',
        'Stopped at the limit of {count:number} seconds.',
        { count },
      ),
      raiseLimit('maxSeconds'),
    ),
  linkedFolder: () => msg('The submission is a symbolic link, which grading does not follow.'),
  crashed: (cause: Text) => sentences(msg('It could not be graded.'), cause),
} satisfies Catalogue;
