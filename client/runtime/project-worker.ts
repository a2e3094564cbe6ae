/** The entry of the worker that lists and grades test cases, and detects encodings. */
import { expose } from 'comlink';
import { decodeText } from '../../core/base/encoding/decoding';
import { decoderFor, isKnownEncoding } from '../../core/base/encoding/encodings';
import { type FileSystem, withFiles } from '../../core/base/file-system';
import { pickOptions } from '../../core/options/validation';
import {
  loadSuite,
  loneInputWarnings,
  outlineSuite,
  requireTeachersFiles,
} from '../../core/project/suite';
import { UnreadableFile } from '../../core/project/unreadable-file';
import { Grader } from '../../core/testing/grading/grader';
import { workerStart } from '../../platform/web/worker-start';
import type { FoundSuite, Grades, GradingRequest, ProjectService } from './project-protocol';

function outline(disk: FileSystem, folder: string): FoundSuite | undefined {
  try {
    return outlineSuite(disk, disk.path.resolve(folder));
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { folder, error: error.message };
  }
}

async function grade(
  disk: FileSystem,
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
    result: await grader.grade(suite.folder),
    warnings: warnings.map((line) => `${line}\n`).join(''),
  };
}

function encodingOf(bytes: Uint8Array, setting: unknown): string | undefined {
  const label = typeof setting === 'string' && isKnownEncoding(setting) ? setting : undefined;
  const { guess } = decodeText(bytes, label);
  return guess && decoderFor(guess.encoding).encoding;
}

void workerStart().then(({ platform: { files }, port }) => {
  const service: ProjectService = {
    async outlineSuites(folders) {
      const outlines = folders.map((folder) => withFiles(files, () => outline(files, folder)));
      return (await Promise.all(outlines)).filter((each) => each !== undefined);
    },
    grade: (request, allowedFolders) => grade(files, request, allowedFolders),
    encodingOf: (bytes, setting) => Promise.resolve(encodingOf(bytes, setting)),
  };
  expose(service, port);
});
