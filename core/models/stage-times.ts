/** One instruction's way through the pipeline. It is plain data, and is reused as the run goes on. */
export interface Passage {
  pc: number;
  word: number;
  /** The name of the exception that ended it in MEM, if one did. */
  exception: string | undefined;

  // The cycle in which it entered each stage, counting from 1.
  fetch: number;
  decode: number;
  execute: number;
  memory: number;
  writeBack: number;

  // The cycles that it waited for its own sake, as opposed to behind another instruction.
  portWait: number;
  fetchMiss: number;
  dataMiss: number;
  operandWait: number;
  /** The register that it waited for, or -1 for a unit that was busy. */
  awaited: number;
  /** The instruction that it waited on. */
  awaitedPc: number;

  /** If it was fetched late: why, because of which instruction, and what was fetched meanwhile. */
  redirect: Redirect;

  // What it read and wrote, in the order of its shape's lists.
  operands: number[];
  results: number[];
  address: number;
}

export interface Redirect {
  /** The first cycle in which the right instruction can be fetched. */
  cycle: number;
  cause: 'branch' | 'jump' | 'exception';
  pc: number;
  wrongPath: number;
}

export function createRedirect(): Redirect {
  return { cycle: 0, cause: 'branch', pc: 0, wrongPath: 0 };
}

export function createPassage(): Passage {
  return {
    pc: 0,
    word: 0,
    exception: undefined,
    // As if it came just before the first instruction.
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
