import { hex } from '../base/numbers';
import { type Span, textOf } from '../base/source';
import { jumpOf } from '../isa/control-flow';
import { decode } from '../isa/encoding';
import { registerNumber } from '../isa/evaluation';
import { BREAK_CODES } from '../isa/exceptions';
import { trapCode } from '../isa/instructions/traps';
import { readField } from '../isa/operands';
import { A0, AT, generalRegisterName, V0, ZERO } from '../isa/registers';
import { accessOf, withDescendants } from '../isa/traversal';
import { Scratch } from '../machine/arena';
import { type Fault, isFetchFault } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { findService } from '../machine/services';
import type { SourceMap } from '../program/source-map';
import { type FaultContext, faultMessage } from './fault-messages';

export interface FaultReport {
  code: Fault['code'];
  message: string;
  /** The instruction that is to blame. */
  address: number;
  span: Span | undefined;
}

function addressParts(machine: Machine, address: number): string | undefined {
  const site = machine.siteAt(address);
  const instruction = decode(site.word);
  const formed =
    instruction && (accessOf(instruction.meaning)?.address ?? jumpOf(instruction)?.target);
  const registers = (formed ? withDescendants(formed) : [])
    .flatMap((part) => (part.kind === 'gpr' ? registerNumber(part.index, site) : []))
    // `$at` is the assembler's doing, and would mean nothing to the reader.
    .filter((number) => number !== ZERO && number !== AT)
    .map((number) => `\`${generalRegisterName(number)}\` = ${hex(machine.register(number))}`);
  return registers.length > 0 ? registers.join(' + ') : undefined;
}

/** MARS and SPIM give their checks no code, so the statement that holds one tells. */
function checkAt(word: number, mnemonic: string, instruction: string): FaultContext['check'] {
  const code = instruction === 'break' ? (word >>> 16) & 0x3ff : readField(trapCode, word);
  const hasCode = instruction === 'break' || instruction === 'teq';
  if (/^mul/i.test(mnemonic) || (hasCode && code === BREAK_CODES.overflow)) return 'overflow';
  const divides = /^(div|rem)/i.test(mnemonic) || (hasCode && code === BREAK_CODES.divisionByZero);
  return divides ? 'divisionByZero' : undefined;
}

/** Explains a fault from the state that it left, which is that from before the instruction. */
export function reportFault(machine: Machine, map: SourceMap, fault: Fault): FaultReport {
  const { arena, pc, program } = machine;
  const isStray = fault.code === 'bad-jump' || (isFetchFault(fault) && !map.statementAt(pc));
  const fellOff = fault.code === 'bad-jump' && map.statementAt(pc - 4)?.section === 'ktext';
  const address = fellOff ? pc - 4 : isStray ? arena.get(Scratch.lastJump) >>> 0 : pc;
  const span = map.statementAt(address)?.span;
  const word = machine.holdsInstruction(address) ? machine.memory.fetch(address) : undefined;
  const instruction = (word === undefined ? undefined : decode(word)?.mnemonic) ?? '';
  const mnemonic = (span && /^[\w.]+/.exec(textOf(span))?.[0]) ?? instruction;
  const message = faultMessage(fault, {
    options: program.options,
    mnemonic,
    instruction,
    fellOff,
    vector: machine.lastVector,
    describe(target) {
      const name = map.nameOf(target);
      return name === undefined ? hex(target) : `${hex(target)} <${name}>`;
    },
    addressParts: word === undefined ? undefined : addressParts(machine, address),
    printed:
      instruction === 'syscall' &&
      !machine.trapsSystemCalls &&
      findService(machine.register(V0))?.name === 'print_string'
        ? machine.register(A0)
        : undefined,
    check: checkAt(word ?? 0, mnemonic, instruction),
  });
  return { code: fault.code, message, address, span };
}
