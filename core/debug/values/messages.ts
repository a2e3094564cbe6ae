import { type Catalogue, type Message, msg, sentences } from '../../base/message';
import { didYouMean } from '../../base/phrases';

export const WATCH_ERRORS = {
  overwritten: (name: string) =>
    msg(
      'What {name:code} held in this call has been overwritten. Select the top call to see its value now.',
      { name },
    ),
  unknownName: (name: string, suggestion?: string) =>
    sentences(
      msg('{name:code} is not a register, label or constant.', { name }),
      didYouMean(suggestion),
    ),
  unreadable: (address: number) => msg('There is no memory at {address:hex}.', { address }),
  notInMemory: (text: string) =>
    msg('{text:code} is not in memory, so it has no address.', { text }),
  notAssignable: (name: string) =>
    msg('{name:code} is not a register or a single value that can be changed.', { name }),
  onlyConsoleAssigns: () =>
    msg('To compare two values, write `==`. To change one with `=`, use the Debug Console.'),
  halfAnAssignment: () => msg('Write something on both sides of `=`, as in `$t0 = 5`.'),
  notStored: (name: string) => msg('{name:code} is not a register or a place in memory.', { name }),
  unwritable: () => msg('The program itself could not write there.'),
  divisionByZero: () => msg('This divides by zero.'),
  badCount: (count: number) =>
    msg('The number after `@` must be from 1 to 16,777,216, not {count}.', { count }),
  badHitCondition: (text: string) =>
    msg('{text:code} is not a hit count. Write one like `5`, `>= 5` or `% 5`.', { text }),
  failedCondition: (condition: string, cause: Message) =>
    sentences(msg('The condition {condition:code} failed.', { condition }), cause),
} satisfies Catalogue;
