/** Debugging a test case. */
import type { FileSystem } from '../../core/base/file-system';
import { msg } from '../../core/base/message';
import type { Debuggee } from '../../core/debug/debuggee';
import { WatchError } from '../../core/debug/values/watch-error';
import { runOptions } from '../../core/project/case-options';
import type { TestCase } from '../../core/project/case-schema';
import { MissingProgram, ProgramFinder } from '../../core/project/program-finder';
import type { Project } from '../../core/project/project';
import { loadSuite, type SuiteRequest } from '../../core/project/suite';
import { CaseError } from '../../core/testing/case-values';
import { PreparedCase } from '../../core/testing/prepared-case';
import { RequestError } from '../errors';

export function findTest(
  disk: FileSystem,
  name: string,
  request: SuiteRequest,
): { project: Project; testCase: TestCase } {
  const suite = loadSuite(disk, request);
  const testCase = suite.cases.find((each) => each.name === name);
  if (!testCase)
    throw new RequestError(
      'badLaunch',
      msg('There is no case "{name}" in {folder}.', { name, folder: suite.folder }),
    );
  try {
    const project = new ProgramFinder(disk, suite.folder, suite).projectFor(testCase);
    return {
      project: { ...project, options: { ...project.options, ...runOptions(testCase) } },
      testCase,
    };
  } catch (error) {
    throw error instanceof MissingProgram
      ? new RequestError('badLaunch', error.explanation)
      : error;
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
      ? new RequestError('badLaunch', error.explanation)
      : error;
  }
}
