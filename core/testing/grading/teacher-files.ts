/** What a student's program may see of the teacher's folder. */
import type { FileSystem } from '../../base/file-system';
import { SOURCE_EXTENSIONS } from '../../options/image-formats';
import { holdsCode } from '../../options/memory-maps';
import { buildProject } from '../../project/build';
import { confine } from '../../project/confinement';
import { PROJECT_FILE_NAME } from '../../project/file-roles';
import { fileName } from '../../project/paths';
import { savedFiles } from '../../project/project';
import { type Suite, teachersFiles } from '../../project/suite';
import { UnreadableFile } from '../../project/unreadable-file';

export type Use = 'source' | 'data';
export type Permission = { real: string } | 'outside' | 'withheld';

/** Backups such as `sum.asm~` and `1.out.old` count too. */
function hasExtension(file: string, extensions: readonly string[]): boolean {
  const own =
    fileName(file)
      .toLowerCase()
      .match(/\.[a-z]+/g) ?? [];
  return own.some((extension) => extensions.includes(extension));
}

export class TeacherFiles {
  private readonly codeFiles = new Map<string, boolean>();

  /** `withheld` is the other students' work, and the grades. */
  constructor(
    private readonly disk: FileSystem,
    private readonly suite: Suite,
    private readonly withheld: readonly string[],
  ) {}

  isListed(file: string): boolean {
    return confine(this.disk, file, teachersFiles(this.suite)) !== undefined;
  }

  permit(file: string, use: Use): Permission {
    const isListed = this.isListed(file);
    const real = confine(this.disk, file, [isListed ? file : this.suite.folder]);
    if (real === undefined || confine(this.disk, real, this.withheld) !== undefined)
      return 'outside';
    const isAnswers = hasExtension(real, ['.out']) || fileName(real).includes(PROJECT_FILE_NAME);
    return !isAnswers && (isListed || this.isHarmless(real, use)) ? { real } : 'withheld';
  }

  /** Where nothing is listed as shared, students get data files and macros, but nothing that may be a solution. */
  private isHarmless(real: string, use: Use): boolean {
    const { folder, shared, solutions, loneInputs } = this.suite;
    const { path } = this.disk;
    const isHidden = path
      .relative(folder, real)
      .split(path.sep)
      .some((part) => part.startsWith('.'));
    const isInput = /\.in$/i.test(real) && !loneInputs.includes(real);
    if (shared || isHidden || isInput || confine(this.disk, real, solutions) !== undefined)
      return false;
    if (use === 'data') return !hasExtension(real, SOURCE_EXTENSIONS);
    const isCode = this.codeFiles.get(real) ?? this.holdsCode(real);
    this.codeFiles.set(real, isCode);
    return !isCode;
  }

  private holdsCode(file: string): boolean {
    const project = {
      files: [file],
      options: { encoding: this.suite.options.encoding },
      args: [],
      diagnostics: [],
    };
    try {
      const { draft } = buildProject(project, savedFiles(this.disk));
      return draft?.sourceMap.statements.some(({ section }) => holdsCode(section)) ?? true;
    } catch (error) {
      if (error instanceof UnreadableFile) return false;
      throw error;
    }
  }
}
