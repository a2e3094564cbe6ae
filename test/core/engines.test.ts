import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { goTo } from '../../core/debug/motion/rewinding';
import { History } from '../../core/engine/history/history';
import { RegisterId } from '../../core/isa/register-use';
import { CLI } from '../support/files';
import { load, stateOf, wildMachine } from '../support/wild-programs';

const budgets = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 100, max: 900 })),
  { minLength: 12, maxLength: 12 },
);

test('compiled and interpreted code reach identical states, wherever they are stopped', () => {
  const traps = fc.record({
    breakpoints: fc.array(
      fc.nat(300).map((index) => 0x00400000 + 4 * index),
      { maxLength: 3 },
    ),
    watchpoints: fc.subarray([
      { kind: 'memory', address: 0x10010008, size: 4, on: 'readWrite' },
      { kind: 'register', ids: [RegisterId.lo], on: 'change' },
    ]),
    callFloor: fc.constantFrom(0, 0, 1, 2),
  });
  const totals = { compiled: 0, all: 0 };
  fc.assert(
    fc.property(
      wildMachine,
      budgets,
      traps,
      ({ source, options }, budgets, { breakpoints, watchpoints, callFloor }) => {
        const [interpreted, compiled] = (['interpreter', 'eager'] as const).map((engine) =>
          load(source, { ...options, engine }),
        );
        for (const [index, budget] of [...budgets, ...budgets].entries()) {
          const [expected, actual] = [interpreted, compiled].map(({ engine, machine, output }) => {
            const isTrapping = index >= budgets.length;
            if (index === budgets.length) {
              engine.setBreakpoints(new Set(breakpoints));
              engine.setWatchpoints(watchpoints);
            }
            const stop = engine.run(budget, {
              breakFrom: machine.count + 1,
              callFloor: isTrapping ? callFloor : 0,
            });
            return { stop, output: output(), state: stateOf(machine) };
          });
          expect(actual).toEqual(expected);
        }
        totals.compiled += compiled.engine.compiledCount;
        totals.all += compiled.machine.count;
      },
    ),
  );
  expect(totals.compiled / totals.all).toBeGreaterThan(0.3);
});

/** Like `load`, on a host that refuses `new Function`. */
function loadWithoutEval(...given: Parameters<typeof load>) {
  vi.stubGlobal('Function', function refuse() {
    throw new EvalError('Code generation from strings disallowed for this context');
  });
  try {
    return load(...given);
  } finally {
    vi.unstubAllGlobals();
  }
}

test('closures and generated JavaScript reach identical states', () => {
  fc.assert(
    fc.property(
      wildMachine,
      fc.constantFrom('interpreter', 'eager'),
      budgets,
      ({ source, options }, engine, budgets) => {
        const generated = load(source, { ...options, engine: 'interpreter' });
        const closures = loadWithoutEval(source, { ...options, engine });
        for (const budget of budgets) {
          const [expected, actual] = [generated, closures].map(({ engine, machine, output }) => ({
            stop: engine.run(budget),
            output: output(),
            state: stateOf(machine),
          }));
          expect(actual).toEqual(expected);
        }
      },
    ),
  );
});

test('where compiling WebAssembly is refused, hot code is interpreted', () => {
  const refusal = vi.spyOn(WebAssembly, 'Module').mockImplementation(function refuse() {
    throw new WebAssembly.CompileError('Wasm code generation disallowed by embedder');
  });
  onTestFinished(() => refusal.mockRestore());
  const source = 'x: addiu $t0, $t0, 1\nj x';
  const { engine, machine } = loadWithoutEval(source, { engine: 'eager', delaySlots: false });
  expect(engine.run(2000)).toEqual({ reason: 'budget' });
  expect([machine.register(8), engine.compiledCount]).toEqual([1000, 0]);
});

test.each(['--engine=compiler', '--engine=interpreter', '--checks', '--pipeline'])(
  'hilo run %s gives the same results where generating JavaScript is forbidden',
  (flag) => {
    const [expected, actual] = [[], ['--disallow-code-generation-from-strings']].map(
      (nodeFlags) => {
        const args = [...nodeFlags, CLI, 'run', flag, 'bench/workloads/calls.asm'];
        const { status, stdout, stderr } = spawnSync(process.execPath, args, {
          input: '1\n',
          encoding: 'utf8',
          timeout: 25_000,
        });
        return { status, stdout, stderr };
      },
    );
    expect(actual).toEqual(expected);
    expect(actual).toMatchObject({ status: 0, stdout: expect.stringContaining('17711') });
  },
);

test('going back to any count gives the state first seen there, and repeats no output', () => {
  const engines = fc.constantFrom('interpreter', 'eager');
  fc.assert(
    fc.property(
      wildMachine,
      engines,
      budgets,
      fc.array(fc.nat(), { minLength: 10 }),
      ({ source, options }, engine, budgets, visits) => {
        const loaded = load(source, { ...options, engine });
        const { machine, output } = loaded;
        const history = new History(loaded.engine, 150);
        const seen = [stateOf(machine)];
        for (const [index, budget] of budgets.entries()) {
          if (history.run(budget).reason !== 'budget') break;
          if (index % 5 === 4) history.edit((edited) => edited.setRegister(9, budget));
          if (index % 3 === 1) history.input({ kind: 'keys', text: 'k' });
          if (index === 7) history.input({ kind: 'interrupt', line: 3 });
          seen.push(stateOf(machine));
        }
        const printed = output();
        for (const visit of visits) {
          const state = seen[visit % seen.length];
          // After a fault with no handler, CP0 differs from what it was at the same count.
          history.rewind(machine.count - 1);
          Array.from(goTo(history, state.count));
          expect(stateOf(machine)).toEqual(state);
        }
        expect(output()).toBe(printed);
      },
    ),
  );
});

test('history stays within its limit by thinning, and still reaches the start', () => {
  const source =
    '.data\na: .space 40960\n.text\nx: addiu $t0, $t0, 1\nremu $t1, $t0, 10\nsll $t1, $t1, 12\nsw $t0, a($t1)\nj x';
  const { machine, engine } = load(source, { maxHistory: 1, delaySlots: false });
  const history = new History(engine, 1000);
  history.run(777);
  const early = stateOf(machine);
  while (machine.count < 1_000_000) history.run(1000);
  expect(history.size).toBeLessThan(1.1 * 2 ** 20);
  Array.from(goTo(history, 777));
  expect(stateOf(machine)).toEqual(early);
});

test('a log that outgrows the limit costs the start of the run', () => {
  const { machine, engine } = load('li $v0, 30\nx: syscall\nj x', {
    maxHistory: 1,
    delaySlots: false,
  });
  const history = new History(engine, 1000);
  while (machine.count < 100_000) history.run(1000);
  const latest = stateOf(machine);
  expect(history.size).toBeLessThan(1.1 * 2 ** 20);
  expect(history.start).toBeGreaterThan(50_000);
  Array.from(goTo(history, history.start));
  Array.from(goTo(history, latest.count));
  expect(stateOf(machine)).toEqual(latest);
});
