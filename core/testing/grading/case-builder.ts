import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic';
import { SOURCE_ERRORS } from '../../base/diagnostics/source-messages';
import type { Text } from '../../base/message';
import { sourceLineOf } from '../../base/source';
import type { Program } from '../../program/program';
import { buildProject } from '../../project/build';
import { MissingProgram, type ProgramFinder } from '../../project/program-finder';
import type { Project } from '../../project/project';
import type { SuiteCase } from '../../project/suite';
import { UnreadableFile } from '../../project/unreadable-file';
import { CASE_FAILURES } from '../messages';
import type { Failure } from '../results';
import type { Submission } from './submission';

const MOST_ERRORS = 5;

interface Assembled {
  program: Program;
  /** Where its file names start from. */
  folder: string;
  /** The strings that may have been misread, which could be why a case fails. */
  doubts: Failure<Text>[];
}

/** A program, or why there is none. */
type Built = Assembled | Failure<Text>[];

function failureOf({ code, message, span }: Diagnostic, call: string | undefined): Failure<Text> {
  if (code === 'no-entry' && call !== undefined) return { message: CASE_FAILURES.noFunction(call) };
  return { message, ...sourceLineOf(span) };
}

/** Assembles a submission, once for all the cases that need the same program. */
export class CaseBuilder {
  private readonly builds = new Map<string, Built>();

  constructor(
    private readonly submission: Submission,
    private readonly finder: ProgramFinder,
  ) {}

  build(testCase: SuiteCase): Built {
    try {
      const project = this.finder.projectFor(testCase);
      const key = JSON.stringify([project.files, testCase.call]);
      const built = this.builds.get(key) ?? this.assemble(project, testCase.call);
      this.builds.set(key, built);
      return built;
    } catch (error) {
      if (error instanceof MissingProgram) return [{ message: error.explanation }];
      if (!(error instanceof UnreadableFile) || error.problem === 'malformed') throw error;
      // These are faults of the machine that grades, not of the work.
      if (error.problem === 'denied' || error.problem === 'failed') throw error;
      return [
        {
          message: SOURCE_ERRORS['unreadable-file'](
            this.submission.nameOf(error.file),
            error.problem,
          ),
        },
      ];
    }
  }

  private assemble(project: Project, call: string | undefined): Built {
    const { program, diagnostics } = buildProject(project, this.submission);
    const doubts = diagnostics
      .filter(({ code }) => code === 'uncertain-encoding')
      .map((found) => ({ ...failureOf(found, call), code: found.code }));
    if (program)
      return { program, folder: this.submission.disk.path.dirname(project.files[0] ?? ''), doubts };
    const errors = diagnostics.some(isError) ? diagnostics.filter(isError) : diagnostics;
    return errors.slice(0, MOST_ERRORS).map((found) => failureOf(found, call));
  }
}
