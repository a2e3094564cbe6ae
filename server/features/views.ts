/** The requests that HiLo adds to the protocol. */
import { formatDiagnostic, isError } from '../../core/base/diagnostics/diagnostic';
import { lineOf } from '../../core/base/source';
import type { Analysis } from '../../core/language/analysis';
import { writeImage } from '../../core/loaders/images';
import { listingRows } from '../../core/loaders/listing';
import { ImageError } from '../../core/loaders/word-image';
import { WRITE_ERRORS } from '../../core/project/file-messages';
import { replaceFile, UnwritableFile } from '../../platform/node/file-draft';
import { roleOfOutput } from '../../platform/node/project/protected-files';
import { pathOfUri, uriOfPath } from '../conversion';
import {
  type DocumentParams,
  EXPORT_REQUEST,
  type ExportParams,
  type ExportResult,
  LISTING_REQUEST,
  type ListingResult,
  PROFILE_REQUEST,
  type ProfileResult,
  SAVE_REQUEST,
  type SaveParams,
} from '../protocol';
import { aboutDocument, onceSettingsAreKnown } from '../requests';
import type { Workspace } from '../workspace';
import type { Feature } from './feature';

function exportImage(workspace: Workspace, { uri, section, format }: ExportParams): ExportResult {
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

function saveExport(workspace: Workspace, { uri, targetUri, base64 }: SaveParams): string | null {
  const file = pathOfUri(targetUri);
  const role = roleOfOutput(file, workspace.analyse(uri)?.sources.map(({ path }) => path) ?? []);
  if (role) return WRITE_ERRORS[role](file);
  try {
    replaceFile(file, Buffer.from(base64, 'base64'));
    return null;
  } catch (error) {
    if (error instanceof UnwritableFile) return error.message;
    throw error;
  }
}

function listingOf({ program, draft, source }: Analysis): ListingResult {
  const warning = program
    ? []
    : [
        { text: '# The program has errors, so some of this is missing or will move.' },
        { text: '' },
      ];
  const rows = draft ? listingRows(draft) : [];
  return [
    ...warning,
    ...rows.map(({ text, span }) => ({
      text,
      line: span?.source === source ? lineOf(span) : undefined,
    })),
  ];
}

function profileOf(
  workspace: Workspace,
  { options }: Analysis,
  { textDocument }: DocumentParams,
): ProfileResult {
  const file = workspace.projectFileOf(textDocument.uri);
  return {
    profile: options.profile ?? 'auto',
    behavesAs: options.behavesAs,
    projectUri: file && uriOfPath(file),
  };
}

export const VIEWS: Feature = {
  capabilities: () => ({}),

  serve(connection, workspace) {
    connection.onRequest(
      EXPORT_REQUEST,
      onceSettingsAreKnown(workspace, (params: ExportParams) => exportImage(workspace, params)),
    );
    connection.onRequest(SAVE_REQUEST, (params: SaveParams) => saveExport(workspace, params));
    connection.onRequest(
      LISTING_REQUEST,
      onceSettingsAreKnown(
        workspace,
        aboutDocument<DocumentParams, ListingResult>(workspace, listingOf),
      ),
    );
    connection.onRequest(
      PROFILE_REQUEST,
      onceSettingsAreKnown(
        workspace,
        aboutDocument(workspace, (analysis, params: DocumentParams) =>
          profileOf(workspace, analysis, params),
        ),
      ),
    );
  },
};
