import { CALLEE_SAVED_IDS, UNSPECIFIED_ON_ENTRY } from '../analysis/convention';
import type { Message } from '../base/message';
import type { Inspected } from '../inspection/variable';
import { registerName } from '../isa/register-use';
import { RA, SP } from '../isa/registers';
import type { TestCase } from '../project/case-schema';
import { CaseValues } from './case-values';
import { CASE_FAILURES } from './messages';

/** Room above `$sp` for the arguments that a case may put on the stack. */
const CALLER_FRAME = 64;
/** A number that no program would use, and that is not a valid address. */
const JUNK = 0x5eed0001;

/** A machine that has been given a case's starting values. It throws `CaseError` and `Faulted`. */
export class PreparedCase {
  private readonly values: CaseValues;

  constructor(
    private readonly inspected: Inspected,
    private readonly testCase: TestCase,
    returnAddress: number,
  ) {
    const { machine } = inspected;
    const { call, convention, data = {}, registers = {}, memory = {} } = testCase;
    const values = (this.values = new CaseValues(inspected, testCase.tolerance));
    if (call !== undefined) {
      // A function that keeps the convention does not count on what these hold.
      for (const id of convention ? UNSPECIFIED_ON_ENTRY : []) machine.arena.set(id, JUNK + 4 * id);
      machine.setRegister(SP, (machine.register(SP) - CALLER_FRAME) & -8);
      machine.setRegister(RA, returnAddress);
    }
    values.allocate(data);
    for (const [name, value] of Object.entries(registers)) values.setRegister(name, value);
    for (const [place, value] of Object.entries({ ...data, ...memory }))
      values.setMemory(place, value);
    values.rememberRegisters();
  }

  /** What is wrong with the registers and memory, once the run has ended. */
  mismatches(): Message[] {
    const { values, testCase } = this;
    const { call, convention, expect: { registers = {}, memory = {} } = {} } = testCase;
    // A case calls as the usual convention does, so it expects no change of `$sp` either.
    const changed = CALLEE_SAVED_IDS.filter(
      (id) => this.inspected.machine.registerById(id) !== values.startingValue(id),
    );
    return [
      ...Object.entries(registers).flatMap(
        ([name, value]) => values.registerMismatch(name, value) ?? [],
      ),
      ...Object.entries(memory).flatMap(
        ([place, value]) => values.memoryMismatch(place, value) ?? [],
      ),
      ...(call !== undefined && convention
        ? changed.map((id) => CASE_FAILURES.unrestored(registerName(id), call))
        : []),
    ];
  }
}
