import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { Checks } from '../../core/checks/checks';
import { combine } from '../../core/engine/combined-observer';
import { Engine } from '../../core/engine/engine';
import { Machine } from '../../core/machine/machine';
import { recentChart } from '../../core/models/chart';
import { Models } from '../../core/models/models';
import { modelsReport } from '../../core/models/report';
import { isStalled } from '../../core/models/tables';
import { parseCache } from '../../core/options/models';
import { Tracer } from '../../core/trace/tracer';
import { memoryHost, problems, programOf, type Setup } from '../support/core';
import { cacheCounts, type Op, writeBackCycles } from '../support/reference-models';
import { load, stateOf, wildMachine } from '../support/wild-programs';

function modelled(source: string, setup: Setup = {}) {
  const machine = new Machine(programOf(source, setup), memoryHost(setup.input).host);
  const engine = new Engine(machine);
  const models = (engine.observer = new Models(machine, machine.program.options));
  expect(engine.run(1_000_000).reason).toBe('exited');
  const map = machine.program.sourceMap;
  const report = modelsReport(models, map, { pipeline: true, branches: true, stats: true });
  return { ...report, rows: recentChart(models, map, 127) };
}

const LOAD = 'lw $t0, 0($sp)';
const TAKEN = 'beq $0, $0, x\nnop\nx: nop';
const HANDLER = '.ktext 0x80000180\nli $v0, 10\nsyscall';

describe('the pipeline', () => {
  test.each<[string, string, Setup, object]>([
    ['independent instructions', 'li $t0, 1\nli $t1, 2\nli $t2, 3', {}, {}],
    ['a load and its use', `${LOAD}\naddu $t1, $t0, $t0`, {}, { data: 1 }],
    ['a load and a later use', `${LOAD}\nnop\naddu $t1, $t0, $t0`, {}, {}],
    ['a load into $zero', 'lw $0, 0($sp)\naddu $t1, $0, $0', {}, {}],
    ['a result and its use', 'li $t0, 1\naddu $t1, $t0, $t0', {}, {}],
    [
      'the same without forwarding',
      'li $t0, 1\naddu $t1, $t0, $t0',
      { forwarding: false },
      { data: 2 },
    ],
    [
      'a write and a read in one cycle',
      'li $t0, 1\nnop\nnop\naddu $t1, $t0, $t0',
      { forwarding: false },
      {},
    ],
    ['a taken branch', TAKEN, {}, { branch: 1 }],
    ['a taken branch to the next instruction', 'beq $0, $0, x\nx: nop', {}, { branch: 1 }],
    ['a branch that is not taken', 'bne $0, $0, x\nx: nop', {}, {}],
    ['a branch resolved in EX', TAKEN, { branchStage: 'ex' }, { branch: 2 }],
    ['a branch resolved in MEM', TAKEN, { branchStage: 'mem' }, { branch: 3 }],
    ['a branch with a delay slot', TAKEN, { delaySlots: true }, {}],
    ['the same, resolved in MEM', TAKEN, { delaySlots: true, branchStage: 'mem' }, { branch: 2 }],
    ['a skipped delay slot', 'bnel $0, $0, x\nnop\nx: nop', { delaySlots: true }, { branch: 1 }],
    ['a branch that was predicted', TAKEN, { predictor: 'taken', branchStage: 'mem' }, {}],
    ['a branch on a result', 'li $t0, 1\nbeq $t0, $0, x\nx: nop', {}, { data: 1 }],
    ['a branch on a load', `${LOAD}\nbne $t0, $0, x\nx: nop`, {}, { data: 2 }],
    ['a jump', 'j x\nx: nop', { branchStage: 'mem' }, { jump: 1 }],
    ['a jump through a result', 'la $t0, x\njr $t0\nx: nop', {}, { data: 1, jump: 1 }],
    [
      'a return after a load',
      'la $t0, x\nsw $t0, ($sp)\nlw $ra, ($sp)\njr $ra\nx: nop',
      {},
      { data: 2, jump: 1 },
    ],
    [
      'a call through a register in EX',
      'la $t0, x\njalr $t0\nx: nop',
      { branchStage: 'ex' },
      { jump: 2 },
    ],
    [
      'a jump through a register in MEM',
      'la $t0, x\njr $t0\nx: nop',
      { branchStage: 'mem' },
      { jump: 3 },
    ],
    ['HI and LO without forwarding', 'mult $0, $0\nmfhi $t0', { forwarding: false }, { data: 2 }],
    ['a slow multiplication', 'mult $0, $0\nnop\nmflo $t0', { multiplyLatency: 5 }, { data: 3 }],
    ['a busy divider', 'div $0, $sp\nmult $0, $0', { divideLatency: 10 }, { unit: 9 }],
    [
      'a write that must not pass another',
      'div.s $f0, $f2, $f2\nmtc1 $0, $f0',
      { floatDivideLatency: 6 },
      { data: 5 },
    ],
    [
      'a pipelined FPU',
      'add.s $f0, $f2, $f2\nadd.s $f4, $f2, $f2\nmov.s $f6, $f4',
      { floatLatency: 4 },
      { data: 3 },
    ],
    ['one memory port', `${LOAD}\nnop\nnop\nnop`, { sharedMemory: true }, { port: 1 }],
    ['a data cache miss', `${LOAD}\n${LOAD}`, { dcache: '64:16:1', missPenalty: 7 }, { dcache: 7 }],
    ['instruction cache misses', 'nop\nnop\nnop', { icache: '64:8:1' }, { icache: 20 }],
    ['an exception', `nop\nbreak\nnop\n${HANDLER}`, {}, { exception: 4 }],
  ])('times %s', (_, source, setup, expected) => {
    const { cycles, instructions, stalls, stallsByCause } = modelled(source, setup).pipeline;
    expect(
      Object.fromEntries(Object.entries(stallsByCause).filter(([, count]) => count > 0)),
    ).toEqual(expected);
    expect(cycles).toBe(instructions + 4 + stalls);
  });

  test('shows both operands of a division forwarded', () => {
    const { rows, pipeline } = modelled('ori $1,$0,10; ori $2,$0,3; divu $1,$2');
    expect(pipeline.cycles).toBe(7);
    expect(Object.fromEntries(rows[2].operands.map(({ name, ...rest }) => [name, rest]))).toEqual({
      $at: { value: 10, forwarded: { rowsUp: 2, cycle: 5, from: 'MEM/WB', to: 'EX' } },
      $v0: { value: 3, forwarded: { rowsUp: 1, cycle: 5, from: 'EX/MEM', to: 'EX' } },
    });
  });

  test('shows a fetch waiting in the cycle in which a load has the port', () => {
    const { rows } = modelled(`${LOAD}\nnop\nnop\nnop`, { sharedMemory: true });
    expect([4, 5].map((cycle) => isStalled(rows[3], cycle))).toEqual([true, false]);
    expect(rows[3].notes).toMatchObject([{ cycle: 4, length: 1 }]);
  });

  test('explains a stall, and shows what a branch and an exception flush', () => {
    const { rows } = modelled(
      `${LOAD}\nbeq $t0, $0, x\nli $t1, 1\nx: break\nnop\nnop\nnop\n${HANDLER}`,
    );
    expect(rows[1].notes).toMatchObject([{ cycle: 4, length: 2 }]);
    expect(ENGLISH.text(rows[1].notes[0].message)).toBe(
      'beq $t0, $zero, x waits for `$t0`, loaded on line 1',
    );
    expect(
      rows
        .map(({ place, fate, cycles }) => `${place?.line} ${fate} ${cycles.join(' ')}`)
        .slice(1, 8),
    ).toEqual([
      '2 completed 2 3 6 7 8 9',
      '3 flushed 3 6',
      '4 flushed 6 7 8 9 10',
      '5 flushed 7 8 9 10',
      '6 flushed 8 9 10',
      '7 flushed 9 10',
      '9 completed 10 11 12 13 14 15',
    ]);
  });

  test('agrees with a model that goes cycle by cycle', () => {
    // The registers and the memory stay 0, which settles each branch.
    const register = fc.constantFrom('$t0', '$t1', '$t2');
    const op = fc.tuple(fc.nat(6), register, register, register).map(
      ([kind, a, b, c]): Op =>
        [
          { text: `addu ${a}, ${b}, ${c}`, reads: [b, c], writes: [a], kind: 'alu' },
          { text: `lw ${a}, 0(${b})`, reads: [b], writes: [a], kind: 'load' },
          { text: `sw ${a}, 0(${b})`, reads: [a, b], writes: [], kind: 'store' },
          { text: `mult ${a}, ${b}`, reads: [a, b], writes: ['lo'], kind: 'alu' },
          { text: `mflo ${a}`, reads: ['lo'], writes: [a], kind: 'alu' },
          { text: `beq ${a}, ${b}, .+8`, reads: [a, b], writes: [], kind: 'branch', isTaken: true },
          { text: `bne ${a}, ${b}, .+8`, reads: [a, b], writes: [], kind: 'branch' },
        ][kind] as Op,
    );
    const setups = fc.record({
      forwarding: fc.boolean(),
      sharedMemory: fc.boolean(),
      branchStage: fc.constantFrom('id', 'ex', 'mem'),
    });
    const nop: Op = { text: 'nop', reads: [], writes: [], kind: 'alu' };
    const property = fc.property(
      fc.array(op, { maxLength: 40, size: 'max' }),
      setups,
      (chosen, setup) => {
        const ops = [...chosen, nop, nop];
        const { rows } = modelled(ops.map(({ text }) => text).join('\n'), {
          ...setup,
          profile: 'bare',
          delaySlots: false,
        });
        const completed = rows.filter(({ fate }) => fate === 'completed');
        expect(completed.map(({ cycles }) => cycles[4])).toEqual(writeBackCycles(ops, setup));
      },
    );
    fc.assert(property, { numRuns: 300 });
  });
});

describe('a cache', () => {
  test('agrees with a model made of lists', () => {
    const accesses = fc.array(
      fc.record({ address: fc.nat(63).map((word) => 4 * word), isStore: fc.boolean() }),
      { maxLength: 120, size: 'max' },
    );
    const setups = fc.record({
      sets: fc.constantFrom(1, 2, 4),
      blockSize: fc.constantFrom(4, 16),
      ways: fc.constantFrom(1, 2, 3),
      replacement: fc.constantFrom('lru', 'fifo'),
      writesThrough: fc.boolean(),
      allocatesOnWrite: fc.boolean(),
    });
    const property = fc.property(accesses, setups, (list, setup) => {
      const { sets, blockSize, ways, replacement, writesThrough, allocatesOnWrite } = setup;
      const policies = `${replacement}:write-${writesThrough ? 'through' : 'back'}:${allocatesOnWrite ? '' : 'no-'}write-allocate`;
      const source = list
        .map(({ address, isStore }) => `${isStore ? 'sw' : 'lw'} $t0, ${address}($0)`)
        .join('\n');
      const { dcache } = modelled(source, {
        profile: 'bare',
        dcache: `${sets * ways * blockSize}:${blockSize}:${ways}:${policies}`,
      });
      expect(dcache).toEqual(cacheCounts(list, setup));
    });
    fc.assert(property, { numRuns: 200 });
  });

  test('with random replacement keeps some of a loop that LRU would lose, the same each time', () => {
    const source =
      'li $t1, 100\nx: lw $0, 0($sp)\nlw $0, -4($sp)\nlw $0, -8($sp)\naddiu $t1, $t1, -1\nbnez $t1, x';
    const hits = (policy: string) => modelled(source, { dcache: `8:4:2:${policy}` }).dcache?.hits;
    expect(hits('lru')).toBe(0);
    expect(hits('random')).toBeGreaterThan(50);
    expect(hits('random')).toBe(hits('random'));
  });

  test('is passed by for a device, and must be possible', () => {
    expect(modelled('sw $0, 0xffff0040', { dcache: '64:16:1' }).dcache).toMatchObject({
      hits: 0,
      misses: 0,
    });
    expect(
      ['64:16:3', '64:2:1', '64:16:0', '64:16', '64:16:1:mru', '1024k:4:1']
        .map(parseCache)
        .filter(Boolean),
    ).toEqual([]);
  });
});

test.each([
  ['not-taken', 3],
  ['taken', 9],
  ['backward', 9],
  ['1-bit', 6],
  ['2-bit', 8],
] as const)('the predictor %s gets %i of 12 turns of an inner loop', (predictor, correct) => {
  const source =
    'li $t0, 3\nouter: li $t1, 4\ninner: addiu $t1, $t1, -1\nbnez $t1, inner\naddiu $t0, $t0, -1\nbnez $t0, outer';
  expect(modelled(source, { predictor }).branches?.each[0]).toMatchObject({
    place: { line: 4 },
    runs: 12,
    taken: 9,
    correct,
  });
});

test('the statistics go by line, macro call, function and weighted class', () => {
  const source = `.macro twice\nnop\nnop\n.end_macro
    main: jal f\njal f\nli $v0, 10\nsyscall\nnever: nop
    f: twice\n${LOAD}\ndiv $t0, $sp\njr $ra`;
  const { stats } = modelled(source, {
    weights: ['divide=50', 'jump=1.2', 'other=0'],
    dcache: '64:16:1',
    missPenalty: 0,
  });
  expect(stats).toMatchObject({
    mix: { alu: 1, load: 2, divide: 2, jump: 4, other: 5 },
    score: 107.8,
    functions: [
      { name: 'f', calls: 2, instructions: 10, stalls: 4, misses: 1 },
      { name: 'main', calls: 0, instructions: 4, stalls: 2, misses: 0 },
    ],
  });
  const line = (number: number) => stats?.lines.find((each) => each.line === number);
  expect([line(2), line(9), line(10)]).toMatchObject([
    { runs: 2 },
    { runs: 0 },
    { runs: 2, instructions: 4 },
  ]);
});

test("observers never change a program's result", () => {
  const property = fc.property(wildMachine, ({ source, options }) => {
    const [plain, watched] = [load(source, options), load(source, options)];
    const { machine } = watched;
    const models = new Models(machine, {
      icache: '64:8:2',
      dcache: '32:4:2:random',
      predictor: '2-bit',
      sharedMemory: true,
      divideLatency: 7,
    });
    watched.engine.observer = combine(machine, [
      models,
      new Tracer(machine, () => false, false),
      new Checks(machine, () => {}),
    ]);
    const [expected, actual] = [plain, watched].map((each) => [
      each.engine.run(2000),
      each.output(),
      stateOf(each.machine),
    ]);
    expect(actual).toEqual(expected);
    const { stalls, completed } = models.pipeline.state;
    expect(models.pipeline.cycles).toBe(
      Object.values(stalls).reduce((sum, each) => sum + each, completed + 4),
    );
  });
  fc.assert(property, { numRuns: 40 });
});

test('a list of instructions refuses any other, also inside a pseudo-instruction', () => {
  const setup = { allowedInstructions: ['ORI', 'addu', 'sll', 'beq'] };
  expect(problems('ori $t0, $0, 1\nmove $t1, $t0\nnop\nx: beqz $t0, x', setup)).toEqual([]);
  expect(problems('subu $t0, $0, $0\nori $t0, $0, 0x12345\nx: blt $t0, $t1, x', setup)).toEqual(
    ['subu', 'ori', 'blt'].map((name) => `instruction-not-allowed: ${name}`),
  );
  expect(problems('nop', { allowedInstructions: ['nop', 'adduu'] })).toEqual(['bad-option: ']);
});
