import type { Message } from '../base/message';
import { hex } from '../base/numbers';
import type { Span } from '../base/source';
import { jumpOf, performs } from '../isa/control-flow';
import { decode } from '../isa/encoding';
import { registerNumber } from '../isa/evaluation';
import { guardOf } from '../isa/guards';
import { A0, AT, generalRegisterName, V0, ZERO } from '../isa/registers';
import { accessOf, withDescendants } from '../isa/traversal';
import { Scratch } from '../machine/arena';
import { type Fault, isFetchFault } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { findService } from '../machine/services';
import type { SourceMap } from '../program/source-map';
import { faultMessage } from './fault-messages';

export interface FaultReport {
  code: Fault['code'];
  message: Message;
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

/** Explains a fault from the state that it left, which is that from before the instruction. */
export function reportFault(machine: Machine, map: SourceMap, fault: Fault): FaultReport {
  const { arena, pc, program } = machine;
  const isStray = fault.code === 'bad-jump' || (isFetchFault(fault) && !map.statementAt(pc));
  const fellOff = fault.code === 'bad-jump' && map.statementAt(pc - 4)?.section === 'ktext';
  const address = fellOff ? pc - 4 : isStray ? arena.get(Scratch.lastJump) >>> 0 : pc;
  const { span, written } = map.statementAt(address) ?? {};
  const word = machine.holdsInstruction(address) ? machine.memory.fetch(address) : undefined;
  const instruction = word === undefined ? undefined : decode(word);
  const isSystemCall = instruction !== undefined && performs(instruction, 'systemCall');
  const service =
    isSystemCall && !machine.trapsSystemCalls ? findService(machine.register(V0)) : undefined;

  const message = faultMessage(fault, {
    options: program.options,
    mnemonic: written?.mnemonic ?? instruction?.mnemonic ?? '',
    isSystemCall,
    fellOff,
    vector: machine.lastVector,
    describe(target) {
      const name = machine.program.symbols.nameOf(target);
      return name === undefined ? hex(target) : `${hex(target)} <${name}>`;
    },
    addressParts: word === undefined ? undefined : addressParts(machine, address),
    printed: service?.printsString ? machine.register(A0) : undefined,
    check: written?.guards?.get(address) ?? (instruction && guardOf(instruction, word ?? 0)),
  });
  return { code: fault.code, message, address, span };
}
