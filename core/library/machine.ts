import * as v from 'valibot';
import { ENGLISH } from '../base/localiser';
import { bitsToSingle, hex, MEGABYTE } from '../base/numbers';
import { startOf } from '../base/source';
import { Engine } from '../engine/engine';
import { reportFault } from '../inspection/fault-report';
import { assign, writeBytes } from '../inspection/locations';
import { peekBytes } from '../inspection/value-text';
import { findRegisterId, isFloatRegister } from '../isa/register-use';
import { Faulted, isLimit } from '../machine/fault';
import { Machine } from '../machine/machine';
import { TEST_LIMITS } from '../options/profiles';
import type { Program } from '../program/program';
import { Sandbox } from '../testing/sandbox';
import type * as Api from './api';

const RUN_OPTIONS = v.partial(v.object({ input: v.string(), args: v.array(v.string()) }));

function idOf(name: string): number {
  const id = findRegisterId(name);
  if (id === undefined) throw new RangeError(`${name} is not a register.`);
  return id;
}

/** Its state is in a closure, so that a caller can come to rely on nothing but the interface. */
export function startMachine(program: Program, given: Api.RunOptions = {}): Api.Machine {
  if (!v.is(RUN_OPTIONS, given))
    throw new TypeError('"input" must be a string, and "args" a list of strings.');
  const { input = '', args } = given;
  const options = { ...TEST_LIMITS, ...program.options, virtualTime: true };
  const sandbox = new Sandbox(input, options.maxOutput * MEGABYTE);
  const machine = new Machine({ ...program, options }, sandbox.host, args);
  const [engine, map] = [new Engine(machine), program.sourceMap];
  let status: Api.Status = 'paused';
  let fault: Api.Fault | undefined;

  function step(count = 1): Api.Status {
    if (!(count >= 0) || Math.floor(count) !== count)
      throw new RangeError(`${count} is not a number of instructions.`);
    for (const end = machine.count + count; status === 'paused' && machine.count < end;) {
      const stop = engine.run(end - machine.count);
      if (stop.reason === 'exited') status = 'exited';
      if (stop.reason !== 'fault') continue;
      const { code, message, span } = reportFault(machine, map, stop.fault);
      fault = { code, message: ENGLISH.text(message), place: span && startOf(span) };
      status = isLimit(stop.fault) ? 'limit' : 'fault';
    }
    return status;
  }

  return {
    get status() {
      return status;
    },
    get exitCode() {
      return machine.exitCode;
    },
    get fault() {
      return fault;
    },
    get output() {
      return sandbox.output;
    },
    get instructions() {
      return machine.count;
    },
    get place() {
      const statement = status === 'exited' ? undefined : map.statementAt(machine.pc);
      return statement && startOf(statement.span);
    },
    step,
    run: () => step(Infinity),
    getRegister(name) {
      const bits = machine.registerById(idOf(name));
      return isFloatRegister(idOf(name)) ? bitsToSingle(bits) : bits;
    },
    setRegister(name, value) {
      const id = idOf(name);
      if (id !== 0) assign({ kind: 'register', id }, value, machine.memory.bigEndian)(machine);
    },
    readMemory(address, length) {
      const bytes = peekBytes({ machine, map }, address >>> 0, length);
      if (bytes.length < length)
        throw new RangeError(`There is no memory at ${hex(address + bytes.length)}.`);
      return bytes;
    },
    writeMemory(address, bytes) {
      try {
        writeBytes(address, bytes)(machine);
      } catch (error) {
        throw error instanceof Faulted
          ? new RangeError(`The program could not write at ${hex(address)}.`)
          : error;
      }
    },
  };
}
