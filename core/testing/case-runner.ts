import { Suspended } from '../base/host';
import type { Text } from '../base/message';
import { MEGABYTE } from '../base/numbers';
import { sourceLineOf } from '../base/source';
import { Engine, type Stop } from '../engine/engine';
import { ExecutorFactories } from '../engine/executor-factories';
import { reportFault } from '../inspection/fault-report';
import { Arena } from '../machine/arena';
import { type Fault, Faulted, isLimit } from '../machine/fault';
import { Machine } from '../machine/machine';
import { TEST_LIMITS } from '../options/profiles';
import type { Program } from '../program/program';
import type { SourceMap } from '../program/source-map';
import { runOptions } from '../project/case-options';
import type { TestCase } from '../project/case-schema';
import { CaseError } from './case-values';
import type { CoverageCollector } from './coverage';
import { outputMismatch, trimmed } from './matching';
import { CASE_FAILURES } from './messages';
import { PreparedCase } from './prepared-case';
import type { CaseOutcome } from './results';
import { type FileFinder, Sandbox } from './sandbox';

/** The time is looked at between slices, which grow for as long as they are quick. */
const [FIRST_SLICE, LONGEST_SLICE] = [1000, 2_000_000];
const QUICK_SLICE_MS = 20;
const LONGEST_OUTPUT_KEPT = 20_000;

export interface Surroundings {
  findFile: FileFinder;
  coverage?: CoverageCollector;
}

type Ending = Pick<CaseOutcome<Text>, 'status' | 'failures'> & Partial<CaseOutcome<Text>>;

function ending(status: Ending['status'], ...messages: Text[]): Ending {
  return { status, failures: messages.map((message) => ({ message })) };
}

function faultEnding(machine: Machine, map: SourceMap, fault: Fault): Ending {
  const { message, span } = reportFault(machine, map, fault);
  const place = span && sourceLineOf(span);
  return { status: isLimit(fault) ? 'limit' : 'fault', failures: [{ message, ...place }] };
}

function withOutputChecked(
  outcome: CaseOutcome<Text>,
  sandbox: Sandbox,
  { expect, match }: TestCase,
): CaseOutcome<Text> {
  const { status, failures } = outcome;
  const expected = expect?.output;
  if (expected === undefined || status === 'limit') return outcome;
  const { output } = sandbox;
  const message = outputMismatch(expected, output, match);
  if (message === undefined) return outcome;
  // A diff should show only what counts.
  const kept = (text: string): string =>
    (match === 'exact' ? text : trimmed(text)).slice(0, LONGEST_OUTPUT_KEPT);
  return {
    ...outcome,
    status: status === 'passed' ? 'failed' : status,
    failures: status === 'fault' ? failures : [{ message }, ...failures],
    expectedOutput: kept(expected),
    output: kept(output),
  };
}

/** Runs cases one after another, each in a fresh machine. */
export class CaseRunner {
  /** Making an arena costs more than a short run does. */
  private arena = new Arena();
  private readonly factories = new ExecutorFactories();

  /** `now` is in milliseconds, and serves only `maxSeconds`. */
  constructor(private readonly now: () => number) {}

  /** The program must have been assembled with the case's `entryOptions`. */
  run(
    assembled: Program,
    testCase: TestCase,
    { findFile, coverage }: Surroundings,
  ): CaseOutcome<Text> {
    const options = {
      ...TEST_LIMITS,
      ...assembled.options,
      ...runOptions(testCase),
      virtualTime: true,
    };
    const sandbox = new Sandbox(testCase.input ?? '', options.maxOutput * MEGABYTE, findFile);
    this.arena = this.arena.recycled();
    let engine: Engine | undefined;
    let result: Ending;
    try {
      engine = new Engine(
        new Machine({ ...assembled, options }, sandbox.host, testCase.args, this.arena),
        this.factories,
      );
      result = this.judge(engine, testCase, options.maxSeconds);
      coverage?.add(engine);
    } catch (error) {
      if (error instanceof CaseError) result = ending('failed', error.explanation);
      else if (error instanceof Faulted) result = ending('failed', CASE_FAILURES.unwritable());
      else throw error;
    }

    const outcome = withOutputChecked(
      { instructions: engine?.machine.count ?? 0, ...result },
      sandbox,
      testCase,
    );
    const { unopened } = sandbox.files;
    if (outcome.status !== 'passed' && unopened !== undefined)
      outcome.failures.push({ message: CASE_FAILURES.unopened(unopened) });
    return outcome;
  }

  /** Runs the program, and checks everything but its output. */
  private judge(engine: Engine, testCase: TestCase, maxSeconds: number): Ending {
    const { machine } = engine;
    const { call, expect: { exitCode } = {} } = testCase;
    const map = machine.program.sourceMap;
    // Past the end, so that running off the end is no return.
    const returnAddress = machine.space.textEnd + 4;
    const prepared = new PreparedCase({ machine, map }, testCase, returnAddress);
    if (call !== undefined) machine.calls.call(returnAddress, machine.pc);
    const stop = this.runInTime(engine, maxSeconds);
    // How far it got in the time depends on the computer, which a result must not.
    if (!stop) return { ...ending('limit', CASE_FAILURES.tooSlow(maxSeconds)), instructions: 0 };
    // A return that the call stack did not recognise ends in a fault where it lands.
    const hasReturned = call !== undefined && machine.pc === returnAddress;
    if (stop.reason === 'fault' && !hasReturned) return faultEnding(machine, map, stop.fault);
    // A case may expect a function to exit, by naming the code.
    if (call !== undefined && stop.reason === 'exited' && exitCode === undefined)
      return ending('failed', CASE_FAILURES.noReturn(call));
    const messages = prepared.mismatches();
    if (exitCode !== undefined && exitCode !== (machine.exitCode ?? 0))
      messages.unshift(CASE_FAILURES.exitCode(exitCode, machine.exitCode ?? 0));
    return ending(messages.length > 0 ? 'failed' : 'passed', ...messages);
  }

  private runInTime(engine: Engine, maxSeconds: number): Stop | undefined {
    const deadline = this.now() + 1000 * maxSeconds;
    const callFloor = engine.machine.calls.depth;
    for (let slice = FIRST_SLICE, time = this.now(); time < deadline;) {
      const stop = engine.run(slice, { callFloor });
      // Only a file can keep a case waiting, and then the case is run again once the file is there.
      if (stop.reason === 'waiting') throw new Suspended();
      if (stop.reason !== 'budget') return stop;
      const taken = this.now() - time;
      time += taken;
      slice = taken < QUICK_SLICE_MS ? Math.min(2 * slice, LONGEST_SLICE) : Math.ceil(slice / 2);
    }
    return undefined;
  }
}
