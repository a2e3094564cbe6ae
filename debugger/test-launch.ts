/** Debugging a test case. */
import type { Project } from '../cli/host/project';
import { MissingProgram, ProgramFinder } from '../cli/host/program-finder';
import { loadSuite, type SuiteRequest } from '../cli/host/suite';
import type { Debuggee } from '../core/debug/debuggee';
import { WatchError } from '../core/debug/watch-error';
import type { TestCase } from '../core/options/case-schema';
import { CaseError } from '../core/testing/case-values';
import { runOptions } from '../core/testing/case-options';
import { PreparedCase } from '../core/testing/prepared-case';
import { RequestError } from './errors';

export function findTest(
  name: string,
  request: SuiteRequest,
): { project: Project; testCase: TestCase } {
  const suite = loadSuite(request);
  const testCase = suite.cases.find((each) => each.name === name);
  if (!testCase)
    throw new RequestError('badLaunch', `There is no case "${name}" in ${suite.folder}.`);
  try {
    const project = new ProgramFinder(suite.folder, suite).projectFor(testCase);
    return {
      project: { ...project, options: { ...project.options, ...runOptions(testCase) } },
      testCase,
    };
  } catch (error) {
    throw error instanceof MissingProgram ? new RequestError('badLaunch', error.message) : error;
  }
}

/** The starting values go in as an edit, so that going back to the start keeps them. */
export function prepareTest(debuggee: Debuggee, testCase: TestCase): void {
  const { call, data, registers, memory } = testCase;
  if ((call ?? data ?? registers ?? memory) === undefined) return;
  try {
    // A function that returns to the end of the text ends the program.
    debuggee.edit(() => new PreparedCase(debuggee, testCase, debuggee.machine.space.textEnd));
  } catch (error) {
    throw error instanceof CaseError || error instanceof WatchError
      ? new RequestError('badLaunch', error.message)
      : error;
  }
}
