import { hex } from '../../base/numbers';
import { type Catalogue, code, didYouMean } from '../../base/phrases';

export const WATCH_ERRORS = {
  overwritten: (name: string) =>
    `What ${code(name)} held in this call has been overwritten. Select the top call to see its value now.`,
  unknownName: (name: string, suggestion?: string) =>
    `${code(name)} is not a register, label or constant.${didYouMean(suggestion)}`,
  unreadable: (address: number) => `There is no memory at ${hex(address)}.`,
  notInMemory: (text: string) => `${code(text)} is not in memory, so it has no address.`,
  notAssignable: (name: string) =>
    `${code(name)} is not a register or a single value that can be changed.`,
  notStored: (name: string) => `${code(name)} is not a register or a place in memory.`,
  unwritable: () => 'The program itself could not write there.',
  divisionByZero: () => 'This divides by zero.',
  badCount: (count: number) => `The number after \`@\` must be from 1 to 16,777,216, not ${count}.`,
  badHitCondition: (text: string) =>
    `${code(text)} is not a hit count. Write one like \`5\`, \`>= 5\` or \`% 5\`.`,
  failedCondition: (condition: string, cause: string) =>
    `The condition ${code(condition)} failed. ${cause}`,
} satisfies Catalogue;
