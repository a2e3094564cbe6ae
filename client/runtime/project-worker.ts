/** The entry of the worker that lists and grades test cases, and tells a file's encoding and language. */
import { expose } from 'comlink';
import { decodeText } from '../../core/base/encoding/decoding';
import { decoderFor, isKnownEncoding } from '../../core/base/encoding/encodings';
import { type FileSystem, withFiles } from '../../core/base/file-system';
import type { Localiser } from '../../core/base/localiser';
import { SourceFile } from '../../core/base/source';
import { UserError } from '../../core/base/user-error';
import { looksLikeMips } from '../../core/language/detection';
import { pickOptions } from '../../core/options/validation';
import {
  loadSuite,
  loneInputWarnings,
  outlineSuite,
  requireTeachersFiles,
} from '../../core/project/suite';
import { UnreadableFile } from '../../core/project/unreadable-file';
import { Grader } from '../../core/testing/grading/grader';
import { inWords } from '../../core/testing/results';
import { workerStart } from '../../platform/web/worker-start';
import type { FoundSuite, Grades, GradingRequest, ProjectService } from './project-protocol';

function outline(disk: FileSystem, l10n: Localiser, folder: string): FoundSuite | undefined {
  try {
    return outlineSuite(disk, disk.path.resolve(folder));
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { folder, error: l10n.text(error.explanation) };
  }
}

async function grade(
  disk: FileSystem,
  l10n: Localiser,
  { only, withCoverage, settings }: GradingRequest,
  allowedFolders: readonly string[],
): Promise<Grades> {
  const picked = pickOptions(settings);
  const request = {
    folder: disk.path.resolve(),
    settings: 'options' in picked ? picked.options : {},
  };
  const suite = await withFiles(disk, () => loadSuite(disk, request));
  await withFiles(disk, () => requireTeachersFiles(disk, suite));
  const access = { allowed: allowedFolders, named: ['.'] };
  const grader = new Grader(disk, { suite, only, access, withheld: [], withCoverage }, () =>
    performance.now(),
  );
  const warnings = [...suite.warnings, ...loneInputWarnings(disk, suite)];
  return {
    result: inWords(l10n, await grader.grade(suite.folder)),
    warnings: warnings.map((line) => `${l10n.text(line)}\n`).join(''),
  };
}

function encodingOf(bytes: Uint8Array, setting: unknown): string | undefined {
  const label = typeof setting === 'string' && isKnownEncoding(setting) ? setting : undefined;
  const { guess } = decodeText(bytes, label);
  return guess && decoderFor(guess.encoding).encoding;
}

void workerStart().then(({ platform, port }) => {
  const [files, l10n] = [platform.files, platform.localiserFor(undefined)];
  const service: ProjectService = {
    async outlineSuites(folders) {
      const outlines = folders.map((folder) =>
        withFiles(files, () => outline(files, l10n, folder)),
      );
      return (await Promise.all(outlines)).filter((each) => each !== undefined);
    },
    grade: (request, allowedFolders) =>
      grade(files, l10n, request, allowedFolders).catch((error: unknown) => {
        throw error instanceof UserError ? new Error(l10n.text(error.explanation)) : error;
      }),
    encodingOf: (bytes, setting) => Promise.resolve(encodingOf(bytes, setting)),
    looksLikeMips: (text) => Promise.resolve(looksLikeMips(new SourceFile('', text))),
  };
  expose(service, port);
});
