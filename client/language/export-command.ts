import * as vscode from 'vscode';
import { fromTable } from '../../core/base/message';
import {
  IMAGE_SECTIONS,
  OUTPUT_FORMATS,
  type OutputFormat,
} from '../../core/options/image-formats';
import {
  EXPORT_REQUEST,
  type ExportParams,
  type ExportResult,
  SAVE_REQUEST,
  type SaveParams,
} from '../../server/protocol';
import { currentDocument, saveBase64 } from '../workspace/documents';
import { fileSchemes } from '../workspace/folders';
import { l10n } from '../workspace/language';
import type { LanguageServer } from './language-server';

async function choose(uri: string): Promise<ExportParams | undefined> {
  const formats = Object.entries(OUTPUT_FORMATS).map(([label, { description }]) => ({
    label,
    description: l10n.text(fromTable(description)),
  }));
  const picked = await vscode.window.showQuickPick(formats, { title: l10n.t('Export: format') });
  const format = picked?.label as OutputFormat | undefined;
  if (!format) return undefined;
  if (format === 'listing') return { uri, format, section: 'text' };
  const sections = IMAGE_SECTIONS.map((section) => ({ label: `.${section}`, section }));
  const section = (
    await vscode.window.showQuickPick(sections, { title: l10n.t('Export: section') })
  )?.section;
  return section && { uri, format, section };
}

async function exportImage(server: LanguageServer): Promise<void> {
  const document = currentDocument();
  const params = document && (await choose(document.uri.toString()));
  if (!params) return;
  const result = await server.request<ExportResult>(document.uri, EXPORT_REQUEST, params);
  if ('error' in result)
    return void vscode.window.showErrorMessage(
      l10n.t('Cannot export. {cause}', { cause: result.error }),
      { modal: true },
    );

  const suffix = `${params.section === 'text' ? '' : `.${params.section}`}.${OUTPUT_FORMATS[params.format].extension}`;
  const beside = document.uri.with({ path: document.uri.path.replace(/(\.[^./]*)?$/, suffix) });
  const target = await vscode.window.showSaveDialog({
    defaultUri: document.isUntitled ? undefined : beside,
  });
  if (!target) return;
  const { base64 } = result;
  if (!fileSchemes().includes(target.scheme)) return saveBase64(target, base64);
  // The server writes it as the command would: whole, and never over a source or a case.
  const saving: SaveParams = { uri: params.uri, targetUri: target.toString(), base64 };
  const problem = await server.request<string | null>(target, SAVE_REQUEST, saving);
  if (problem !== null) void vscode.window.showErrorMessage(problem, { modal: true });
}

export function registerExportCommand(server: LanguageServer): vscode.Disposable {
  return vscode.commands.registerCommand('hilo.export', () => exportImage(server));
}
