/** One instruction's timing in the pipeline. It is plain data, and is reused as the run goes on. */
export interface StageTimes {
  pc: number;
  word: number;
  /** The name of the exception that ended the instruction in MEM, if one did. */
  exception: string | undefined;

  // The cycle in which the instruction entered each stage, counting from 1.
  fetch: number;
  decode: number;
  execute: number;
  memory: number;
  writeBack: number;

  // The cycles of the instruction's own stalls, not counting those spent behind a stalled one.
  portWait: number;
  fetchMiss: number;
  dataMiss: number;
  operandWait: number;
  /**
   * The register that the instruction waited for, or -1 if it waited for a busy functional unit.
   */
  awaited: number;
  /** The address of the instruction that caused that wait. */
  awaitedPc: number;

  /** Why the instruction was fetched late, if it was. */
  redirect: Redirect;

  // The values read and written, in the order of `TimingFacts.reads` and `TimingFacts.writes`.
  operands: number[];
  results: number[];
  address: number;
}

/** A change of the fetch address, which discards the instructions fetched meanwhile. */
export interface Redirect {
  /** The first cycle in which the right instruction can be fetched. */
  cycle: number;
  cause: 'branch' | 'jump' | 'exception';
  /** The address of the instruction that caused the change. */
  pc: number;
  /** The address of the first instruction that was fetched in vain. */
  wrongPath: number;
}

export function createRedirect(): Redirect {
  return { cycle: 0, cause: 'branch', pc: 0, wrongPath: 0 };
}

export function createStageTimes(): StageTimes {
  return {
    pc: 0,
    word: 0,
    exception: undefined,
    // These are the times of an imaginary instruction just before the first.
    fetch: 0,
    decode: 1,
    execute: 2,
    memory: 3,
    writeBack: 4,
    portWait: 0,
    fetchMiss: 0,
    dataMiss: 0,
    operandWait: 0,
    awaited: 0,
    awaitedPc: 0,
    redirect: createRedirect(),
    operands: [],
    results: [],
    address: 0,
  };
}
