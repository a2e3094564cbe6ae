/** The text of what is said about a running program. */
import { hex, MEGABYTE } from '../base/numbers';
import { code, FILE_PROBLEMS, grouped, optionNames, raiseLimit } from '../base/phrases';
import { type ExceptionName, EXCEPTIONS } from '../isa/exceptions';
import { floatExceptionNames } from '../machine/cpu/fpu';
import { exceptionOf, type Fault } from '../machine/fault';
import type { ResolvedOptions } from '../options/profiles';
import { RESET_VECTOR } from '../options/vectors';

/** What is known about the instruction that faulted. */
export interface FaultContext {
  options: ResolvedOptions;
  /** The mnemonic as the user wrote it. */
  mnemonic: string;
  /** The machine instruction, which differs within a pseudo-instruction. */
  instruction: string;
  /** Whether it was the last instruction of some kernel code, and nothing follows. */
  fellOff: boolean;
  /** Where a handler for it would be. */
  vector: number;
  /** An address with the label that it is near. */
  describe: (address: number) => string;
  /** The registers that a load, store or jump took its address from, with their values. */
  addressParts: string | undefined;
  /** The value of `$a0`, if the instruction was printing the string there. */
  printed: number | undefined;
  /** The check that a `break` or a trap belongs to. */
  check: 'divisionByZero' | 'overflow' | undefined;
}

const NEAR_NULL = 0x10000;

function accessed({ mnemonic, instruction }: FaultContext, access: string): string {
  if (access === 'fetch') return 'Cannot run the code at';
  const subject = instruction === 'syscall' ? 'The system call' : code(mnemonic);
  return `${subject} cannot ${access === 'load' ? 'read from' : 'write to'}`;
}

function formedFrom({ addressParts }: FaultContext): string {
  return addressParts === undefined ? '' : ` The address came from ${addressParts}.`;
}

function printedAsString(value: number): string {
  const character =
    value >= 0x20 && value < 0x7f ? ` (the character ${code(String.fromCharCode(value))})` : '';
  return (
    `Service 4 prints the string at an address, but \`$a0\` holds the number ${value}${character}. ` +
    'Print a number with service 1 or a character with service 11, or get an address with `la`.'
  );
}

function noHandler({ vector }: FaultContext): string {
  const why = vector >= RESET_VECTOR ? ', where exceptions go until Status.BEV is cleared' : '';
  return `There is no exception handler at ${hex(vector)}${why}.`;
}

const SIZE_NAMES: Partial<Record<number, string>> = { 1: 'byte', 2: 'halfword', 4: 'word' };

function deviceMisuse(fault: Extract<Fault, { code: 'device-access' }>): string {
  const { device, register, registerSize, size } = fault;
  const subject = `it is the ${register} register of ${device}`;
  if (fault.isReadOnly) return `${subject}, which can only be read.`;
  const fitting = registerSize === 4 ? '`lw` or `sw` at its own address' : '`lbu` or `sb`';
  return `${subject}, which is a ${SIZE_NAMES[registerSize] ?? ''}, and this is a ${SIZE_NAMES[size] ?? ''} access. Use ${fitting}.`;
}

const REFUSALS = {
  'kernel-address': 'it belongs to the kernel, and the processor is in user mode',
  'tlb-miss': 'no TLB entry maps it',
  'tlb-invalid': 'its TLB entry is not valid',
  'tlb-read-only': 'its TLB entry does not have the dirty bit, which allows writing',
  'bus-error': 'nothing answers at its physical address',
};

function unusable(coprocessor: number): string {
  if (coprocessor === 0) return 'is privileged, and the processor is in user mode';
  return coprocessor === 1
    ? 'needs the FPU, which is off until bit 29 of Status (CU1) is set'
    : 'is for a coprocessor that the processor does not have';
}

function lineNumbers(lines: number): string {
  return Array.from({ length: 8 }, (_, line) => line)
    .filter((line) => (lines >> line) & 1)
    .join(' and ');
}

function raised(exception: ExceptionName, context: FaultContext): string {
  const { check, mnemonic } = context;
  if (exception === 'Sys')
    return `In this profile \`syscall\` calls your own kernel. ${noHandler(context)} For HiLo's services, set ${optionNames('trapSyscalls')} to never.`;
  if (check === 'divisionByZero') return 'Division by zero. Test the divisor first.';
  if (check === 'overflow') return `The result of ${code(mnemonic)} does not fit in 32 bits.`;
  const what =
    exception === 'Tr' ? `The condition of ${code(mnemonic)} is true` : 'Reached `break`';
  return `${what}, and the program has no exception handler.`;
}

export function faultMessage(fault: Fault, context: FaultContext): string {
  const { describe, options } = context;
  switch (fault.code) {
    case 'overflow': {
      const { left, operator, right } = fault;
      const wrapping = operator === '+' ? '`addu` or `addiu`' : '`subu`';
      return (
        `Arithmetic overflow: ${left} ${operator} ${right < 0 ? `(${right})` : right} does not fit ` +
        `in a signed 32-bit integer. Use ${wrapping} if it should wrap around.`
      );
    }
    case 'unaligned-access':
      return (
        `${accessed(context, fault.access)} ${describe(fault.address)}: the address is not aligned ` +
        `to a multiple of ${fault.size}.${formedFrom(context)} Check that an index is multiplied ` +
        `by ${fault.size}, and that ${code(`.align ${Math.log2(fault.size)}`)} comes before a \`.space\`.`
      );
    case 'bad-address':
      if (context.printed === (fault.address | 0)) return printedAsString(context.printed);
      return (
        `${accessed(context, fault.access)} ${describe(fault.address)}: there is no memory at that ` +
        `address.${formedFrom(context)}` +
        (fault.address < NEAR_NULL
          ? ' It looks like a value, not an address: `la` gets an address.'
          : '')
      );
    case 'write-to-text':
      return (
        `${accessed(context, 'store')} ${describe(fault.address)}, which holds instructions. ` +
        `Put variables in \`.data\`, or set ${optionNames('writableText')}.`
      );
    case 'stack-overflow':
      return (
        `Stack overflow: the stack has grown past its limit of ${options.maxStack} MB. Check that ` +
        `recursion reaches its base case and that \`$sp\` is restored. ${raiseLimit('maxStack')}`
      );
    case 'bad-jump':
      if (context.fellOff)
        return "The kernel's code ends here, and the processor ran on past it. End a handler with `eret`.";
      return `Jumped to ${describe(fault.address)}, where there is no instruction.${formedFrom(context)}`;
    case 'kernel-address':
    case 'tlb-miss':
    case 'tlb-invalid':
    case 'tlb-read-only':
    case 'bus-error': {
      const action = accessed(context, 'access' in fault ? fault.access : 'store');
      return `${action} ${describe(fault.address)}: ${REFUSALS[fault.code]}. ${noHandler(context)}`;
    }
    case 'device-access':
      return `${accessed(context, fault.access)} ${hex(fault.address)}: ${deviceMisuse(fault)}`;
    case 'coprocessor-unusable':
      return `${code(context.mnemonic || 'The instruction')} ${unusable(fault.coprocessor)}. ${noHandler(context)}`;
    case 'missing-feature':
      return fault.option === 'mmu'
        ? `${code(context.mnemonic)} needs a TLB. Use the profile \`system\`.`
        : `${code(context.mnemonic)} is the R3000's. Use \`eret\`, or set ${optionNames('r3000')}.`;
    case 'eret-on-r3000':
      return 'The R3000 has no `eret`. Leave the handler with `jr`, and `rfe` in its delay slot.';
    case 'interrupt':
      return `An interrupt came on line ${lineNumbers(fault.lines)}. ${noHandler(context)} Write one after ${code(`.ktext ${hex(context.vector)}`)}, or leave interrupts off.`;
    case 'handler-loop':
      return `The handler itself raises an exception here (${EXCEPTIONS[fault.exception].title}), and so starts again for ever.`;
    case 'endless-wait':
      return 'The program would `wait` for ever: no timer is running, and no device is set to interrupt.';
    case 'reserved-instruction':
      return `The word ${hex(fault.word)} is not an instruction. Is there data in \`.text\`?`;
    case 'jump-in-delay-slot':
      return `${code(context.mnemonic)} is in the delay slot of another branch or jump. Put a \`nop\` between them.`;
    case 'raised':
      return raised(fault.exception, context);
    case 'float-exception':
      return `Floating-point exception (${floatExceptionNames(fault.causes).join(', ')}), which FCSR has enabled.`;
    case 'unknown-service':
      return `There is no system call ${fault.service}. Put the number of a service in \`$v0\` before \`syscall\`.`;
    case 'end-of-input':
      return 'The program tried to read, but its input has ended.';
    case 'bad-input': {
      const expected = fault.expected === 'integer' ? 'a 32-bit integer' : 'a number';
      return `The program asked for ${expected}, but the input was ${code(fault.text)}.`;
    }
    case 'negative-size':
      return `Cannot allocate ${fault.size} bytes: the size in \`$a0\` must not be negative.`;
    case 'heap-exhausted':
      return `Cannot allocate ${grouped(fault.size)} more bytes: the heap has reached the end of its memory.`;
    case 'empty-random-range':
      return `The bound in \`$a1\` for a random number is ${fault.bound}, but it must be positive.`;
    case 'outside-file':
      return `Cannot open ${code(fault.name)}: ${FILE_PROBLEMS.outside}`;
    case 'output-limit':
      return `The program has written more than its limit of ${fault.maxBytes / MEGABYTE} MB. ${raiseLimit('maxOutput')}`;
    case 'memory-limit':
      return `The program has touched more than its limit of ${options.maxMemory} MB of memory. ${raiseLimit('maxMemory')}`;
    case 'step-limit':
      return `Stopped at the limit of ${grouped(options.maxSteps ?? 0)} instructions. ${raiseLimit('maxSteps')}`;
  }
}

export function handledMessage(fault: Fault): string {
  const name = exceptionOf(fault) ?? 'Int';
  return `The handler has been entered for this exception: ${EXCEPTIONS[name].title} (${name}).`;
}

export const DOES_NOT_FIT = `The program and its arguments do not fit in memory. ${raiseLimit('maxMemory')}`;
