/** The text of why a test case failed. */
import { hex } from '../base/numbers';
import { code, counted, didYouMean, raiseLimit } from '../base/phrases';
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

function spelt(value: number, isWord: boolean): string {
  return isWord && Math.abs(value) > 0xffff ? `${value} (${hex(value)})` : String(value);
}

export const CASE_FAILURES = {
  line: (number: number, expected: string | undefined, actual: string | undefined): string => {
    const [wanted = '', found = ''] = excerpts(expected ?? '', actual ?? '');
    if (actual === undefined)
      return `The output ends before line ${number}, which should be ${wanted}.`;
    if (expected === undefined)
      return `The output should end before line ${number}, which is ${found}.`;
    return `Line ${number} of the output is ${found}, and should be ${wanted}.`;
  },
  word: (number: number, expected = '', actual = '') =>
    `Word ${number} of the output is ${actual ? code(actual) : 'missing'}, and should be ${expected ? code(expected) : 'left out'}.`,
  lacks: (expected: string) => `The output does not contain ${excerpts(expected, '')[0] ?? ''}.`,
  exitCode: (expected: number, actual: number) =>
    `The exit code is ${actual}, and should be ${expected}.`,
  value: (name: string, expected: number, actual: number, isWord: boolean) =>
    `${code(name)} is ${spelt(actual, isWord)}, and should be ${spelt(expected, isWord)}.`,
  text(name: string, expected: string, actual: string): string {
    const [wanted = '', found = ''] = excerpts(expected, actual);
    return `The string at ${code(name)} is ${found}, and should be ${wanted}.`;
  },
  noMemory: (name: string, address: number) =>
    `There is no memory for ${code(name)}, at ${hex(address)}.`,
  unknownName: (name: string, suggestion?: string) =>
    `The case uses ${code(name)}, which is not a label of the program, a register or one of its "data".${didYouMean(suggestion)}`,
  unwritable: () => 'The case puts a value where the program has no memory that it could write.',
  unknownRegister: (name: string) => `The case uses ${code(name)}, which is not a register.`,
  noFunction: (name: string) => `The case calls ${code(name)}, and no instruction has that label.`,
  unopened: (name: string) => `The program could not open ${code(name)}.`,
  noReturn: (name: string) =>
    `${code(name)} ended the program instead of returning. End it with \`jr $ra\`.`,
  unrestored: (register: string, name: string) =>
    `${code(name)} breaks the calling convention: it returns with ${code(register)} changed.`,
  tooSlow: (seconds: number) =>
    `Stopped at the limit of ${counted(seconds, 'second')}. ${raiseLimit('maxSeconds')}`,
  linkedFolder: () => 'The submission is a symbolic link, which grading does not follow.',
  crashed: (cause: string) => `It could not be graded. ${cause}`,
};
