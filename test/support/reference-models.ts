/** Small models that share nothing with core's, and work in the plainest way. */

/** An instruction of a straight-line program, described by hand. */
export interface Op {
  text: string;
  reads: string[];
  writes: string[];
  kind: 'alu' | 'load' | 'store' | 'branch';
  /** For a branch, which goes to the instruction after the next. */
  isTaken?: boolean;
}

export interface PipelineSetup {
  forwarding: boolean;
  branchStage: 'id' | 'ex' | 'mem';
  sharedMemory: boolean;
}

const [IF, ID, EX, MEM, WB] = [0, 1, 2, 3, 4];

/** Moves instructions through five latches a cycle at a time. Gives the cycle of each WB. */
export function writeBackCycles(
  ops: Op[],
  { forwarding, branchStage, sharedMemory }: PipelineSetup,
) {
  const resolvedIn = { id: ID, ex: EX, mem: MEM }[branchStage];
  const stages: ({ index: number; isWrong: boolean; isFetched: boolean } | undefined)[] = [];
  const opIn = (stage: number) =>
    stages[stage]?.isWrong === false ? ops[stages[stage].index] : undefined;
  const cycles: number[] = [];
  let [pc, isOnWrongPath] = [0, false];
  for (
    let cycle = 1;
    pc < ops.length || isOnWrongPath || stages.some((each) => each && !each.isWrong);
    cycle++
  ) {
    if (!stages[IF] && pc < ops.length) {
      stages[IF] = { index: pc, isWrong: isOnWrongPath, isFetched: false };
      isOnWrongPath ||= ops[pc].isTaken === true;
      pc++;
    }
    const isPortBusy = sharedMemory && ['load', 'store'].includes(opIn(MEM)?.kind ?? '');
    if (stages[IF] && !isPortBusy) stages[IF].isFetched = true;
    if (opIn(WB)) cycles.push(cycle);

    const decoding = opIn(ID);
    const isEarly = decoding?.kind === 'branch' && resolvedIn === ID;
    const stalls = decoding?.reads.some((name) => {
      const from = [EX, MEM].find((stage) => opIn(stage)?.writes.includes(name));
      if (from === undefined) return false;
      const isLoad = opIn(from)?.kind === 'load';
      return !forwarding || (from === EX ? isLoad || isEarly : isLoad && isEarly);
    });
    const branch =
      opIn(resolvedIn)?.isTaken && !(resolvedIn === ID && stalls) ? stages[resolvedIn] : undefined;
    if (branch) {
      stages.fill(undefined, IF, resolvedIn);
      [pc, isOnWrongPath] = [branch.index + 2, false];
    }

    [stages[WB], stages[MEM], stages[EX]] = [
      stages[MEM],
      stages[EX],
      stalls ? undefined : stages[ID],
    ];
    if (stalls) continue;
    stages[ID] = stages[IF]?.isFetched ? stages[IF] : undefined;
    if (stages[ID]) stages[IF] = undefined;
  }
  return cycles;
}

export interface CacheSetup {
  sets: number;
  blockSize: number;
  ways: number;
  replacement: 'lru' | 'fifo';
  writesThrough: boolean;
  allocatesOnWrite: boolean;
}

/** Each set is a list from oldest to newest. */
export function cacheCounts(accesses: { address: number; isStore: boolean }[], setup: CacheSetup) {
  const counts = { hits: 0, misses: 0, compulsory: 0, capacity: 0, conflict: 0, memoryWrites: 0 };
  const sets = Array.from(
    { length: setup.sets },
    () => [] as { block: number; isDirty: boolean }[],
  );
  const everHeld = new Set<number>();
  let ideal: number[] = [];
  for (const { address, isStore } of accesses) {
    const block = Math.floor(address / setup.blockSize);
    const set = sets[block % setup.sets];
    const allocates = !isStore || setup.allocatesOnWrite;
    let line = set.find((each) => each.block === block);
    if (line) {
      counts.hits++;
      if (setup.replacement === 'lru') set.push(...set.splice(set.indexOf(line), 1));
    } else {
      counts.misses++;
      counts[
        !everHeld.has(block) ? 'compulsory' : ideal.includes(block) ? 'conflict' : 'capacity'
      ]++;
      if (allocates) set.push((line = { block, isDirty: false }));
      if (set.length > setup.ways && set.shift()?.isDirty) counts.memoryWrites++;
    }
    if (allocates) everHeld.add(block);
    if (allocates || ideal.includes(block))
      ideal = [...ideal.filter((each) => each !== block), block].slice(-setup.sets * setup.ways);
    if (isStore && (setup.writesThrough || !line)) counts.memoryWrites++;
    else if (isStore && line) line.isDirty = true;
  }
  return counts;
}
