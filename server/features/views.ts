/** The requests that HiLo adds to the protocol. */
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { fromBase64, toBase64 } from '../../core/base/base64';
import { diagnosticLine, isError } from '../../core/base/diagnostics/diagnostic';
import type { Localiser } from '../../core/base/localiser';
import { msg } from '../../core/base/message';
import { lineOf, shownPath } from '../../core/base/source';
import type { Analysis } from '../../core/language/analysis';
import { writeImage } from '../../core/loaders/images';
import { listingRows } from '../../core/loaders/listing';
import { ImageError } from '../../core/loaders/word-image';
import { WRITE_ERRORS } from '../../core/project/file-messages';
import { roleOfOutput } from '../../core/project/protected-files';
import { UnwritableFile } from '../../core/project/unwritable-file';
import { includerOf, isIncluded } from '../included-files';
import {
  type DocumentParams,
  EXPORT_REQUEST,
  type ExportParams,
  type ExportResult,
  INCLUDED_REQUEST,
  type IncludedParams,
  INCLUDER_REQUEST,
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
      error: workspace.l10n.text(
        first ? diagnosticLine(first, first.span.source.name) : msg('The file is not open.'),
      ),
    };
  }
  try {
    return {
      base64: toBase64(writeImage(analysis.program, section, format)),
    };
  } catch (error) {
    if (error instanceof ImageError) return { error: workspace.l10n.text(error.explanation) };
    throw error;
  }
}

async function saveExport(
  workspace: Workspace,
  { uri, targetUri, base64 }: SaveParams,
): Promise<string | null> {
  const { platform } = workspace;
  const bytes = fromBase64(base64);
  if (!bytes) throw new ResponseError(ErrorCodes.InvalidParams, 'The data must be in base 64.');
  const name = platform.pathOfUri(targetUri);
  // The target may be anywhere, also where the editor watches no files.
  workspace.forgetAll();
  const role = await workspace.withFiles(() => {
    const inputs = workspace.analyse(uri)?.sources.map(({ path }) => path) ?? [];
    return roleOfOutput(platform.files, { name, file: platform.destinationOf(name) }, inputs);
  });
  if (role) return workspace.l10n.text(WRITE_ERRORS[role](shownPath(name)));
  try {
    await platform.replaceFile(name, bytes);
    return null;
  } catch (error) {
    if (error instanceof UnwritableFile) return workspace.l10n.text(error.explanation);
    throw error;
  }
}

function listingOf(l10n: Localiser, { program, draft, source }: Analysis): ListingResult {
  const warning = program
    ? []
    : [
        { text: l10n.t('# The program has errors, so some of this is missing or will move.') },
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
    projectUri: file && workspace.platform.uriOfPath(file),
  };
}

export const VIEWS: Feature = {
  capabilities: () => ({}),

  serve(connection, workspace) {
    connection.onRequest(
      EXPORT_REQUEST,
      onceSettingsAreKnown(workspace, (params: ExportParams) => {
        // An image outlasts the session, so it must not rest on a change that went unnoticed.
        workspace.forgetAll();
        return workspace.withFiles(() => exportImage(workspace, params));
      }),
    );
    connection.onRequest(SAVE_REQUEST, (params: SaveParams) => saveExport(workspace, params));
    connection.onRequest(
      LISTING_REQUEST,
      onceSettingsAreKnown(
        workspace,
        aboutDocument<DocumentParams, ListingResult>(workspace, (analysis) =>
          listingOf(workspace.l10n, analysis),
        ),
      ),
    );
    connection.onRequest(
      INCLUDED_REQUEST,
      onceSettingsAreKnown(workspace, ({ textDocument, searches = false }: IncludedParams) =>
        isIncluded(workspace, workspace.platform.pathOfUri(textDocument.uri), searches),
      ),
    );
    connection.onRequest(
      INCLUDER_REQUEST,
      onceSettingsAreKnown(
        workspace,
        async ({ textDocument, searches = false }: IncludedParams) => {
          const { platform } = workspace;
          const file = await includerOf(workspace, platform.pathOfUri(textDocument.uri), searches);
          return file === undefined ? null : platform.uriOfPath(file);
        },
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
