import { writeImage } from '../core/formats/images';
import { ImageError } from '../core/formats/word-image';
import { formatDiagnostic, isError } from '../core/messages/diagnostic';
import type { ExportParams, ExportResult } from './protocol';
import type { Workspace } from './workspace';

export function exportImage(
  workspace: Workspace,
  { uri, section, format }: ExportParams,
): ExportResult {
  const analysis = workspace.analyse(uri);
  if (!analysis?.program) {
    const first = analysis?.diagnostics.find(isError);
    return {
      error: first ? formatDiagnostic(first, first.span.source.name) : 'The file is not open.',
    };
  }
  try {
    return {
      base64: Buffer.from(writeImage(analysis.program, section, format)).toString('base64'),
    };
  } catch (error) {
    if (error instanceof ImageError) return { error: error.message };
    throw error;
  }
}
