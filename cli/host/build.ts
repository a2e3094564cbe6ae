/** Reads a project's files and assembles them. */
import path from 'node:path';
import { assemble, type AssemblyResult } from '../../core/assembler/assemble';
import { type ImageFormat, SOURCE_EXTENSIONS } from '../../core/formats/catalogue';
import { detectImageFormat, readImage } from '../../core/formats/images';
import { imageOptions, imageToSource } from '../../core/formats/to-source';
import { ImageError } from '../../core/formats/word-image';
import type { SourceHost } from '../../core/host';
import { MEGABYTE } from '../../core/numbers';
import { resolveOptions } from '../../core/options/profiles';
import type { Options } from '../../core/options/schema';
import { loadSource } from '../../core/syntax/loading';
import { SourceFile } from '../../core/syntax/source';
import { isUri, pathKey } from './paths';
import type { Project } from './project';
import { adjustedForTest } from './provided-files';
import { unreadable, UnreadableFile } from './unreadable-file';

/** The file's words as source, or undefined if it is no image. */
export function loadImage(
  host: SourceHost,
  file: string,
  options: Options,
  knownFormat?: ImageFormat,
): SourceFile | undefined {
  const { maxSourceSize, endian } = resolveOptions(options);
  const contents = host.load(file, maxSourceSize * MEGABYTE);
  if (typeof contents === 'string') throw unreadable(file, contents);
  const bytes = 'text' in contents ? new TextEncoder().encode(contents.text) : contents;
  const format = knownFormat ?? detectImageFormat(file, bytes);
  if (!format) return undefined;
  try {
    return new SourceFile(
      `${file} (disassembled)`,
      imageToSource(readImage(bytes, format, endian === 'big'), options),
    );
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    throw new UnreadableFile(
      `Cannot read ${file} as ${format}: ${error.message}`,
      file,
      'malformed',
    );
  }
}

export interface BuildSettings {
  crossReference?: boolean;
  /** Whether a lone file may be an image, and its format if the user named one. */
  image?: ImageFormat | 'detect';
}

/** Assembles a project that has at least one file. Throws `UnreadableFile`. */
export function buildProject(
  project: Project,
  host: SourceHost,
  { crossReference, image }: BuildSettings = {},
): AssemblyResult {
  const { files, options, diagnostics } = project;
  const [first = '', ...others] = new Map(files.map((file) => [pathKey(file), file])).values();
  const isSource = isUri(first) || SOURCE_EXTENSIONS.includes(path.extname(first).toLowerCase());
  const mayBeImage = others.length === 0 && (image === 'detect' ? !isSource : image !== undefined);
  const disassembled =
    mayBeImage && loadImage(host, first, options, image === 'detect' ? undefined : image);
  const load = (file: string): SourceFile => {
    const source = loadSource(host, file, resolveOptions(options));
    if (typeof source === 'string') throw unreadable(file, source);
    return source;
  };
  const result = assemble(
    disassembled
      ? { sources: [disassembled], options: imageOptions(options), host }
      : { sources: [load(first), ...others.map(load)], options, host, crossReference },
  );
  const adjusted = adjustedForTest(project, result);
  if (adjusted) return buildProject(adjusted, host, { crossReference });
  if (diagnostics.length === 0) return result;
  return { ...result, program: undefined, diagnostics: [...diagnostics, ...result.diagnostics] };
}
