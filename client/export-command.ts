import * as vscode from 'vscode';
import { destinationOf, replaceFile, UnwritableFile } from '../cli/host/file-draft';
import { isFile } from '../cli/host/file-identity';
import { roleByName } from '../cli/host/folders';
import { IMAGE_SECTIONS, OUTPUT_FORMATS, type OutputFormat } from '../core/formats/catalogue';
import { WRITE_ERRORS } from '../core/messages/file-messages';
import { EXPORT_REQUEST, type ExportParams, type ExportResult } from '../server/protocol';
import { currentDocument } from './documents';
import type { LanguageServer } from './language-server';

async function choose(uri: string): Promise<ExportParams | undefined> {
  const formats = Object.entries(OUTPUT_FORMATS).map(([label, { description }]) => ({
    label,
    description,
  }));
  const picked = await vscode.window.showQuickPick(formats, { title: 'Export: format' });
  const format = picked?.label as OutputFormat | undefined;
  if (!format) return undefined;
  if (format === 'listing') return { uri, format, section: 'text' };
  const sections = IMAGE_SECTIONS.map((section) => ({ label: `.${section}`, section }));
  const section = (await vscode.window.showQuickPick(sections, { title: 'Export: section' }))
    ?.section;
  return section && { uri, format, section };
}

/** Gives what went wrong, if anything. */
async function save(target: vscode.Uri, bytes: Uint8Array): Promise<string | undefined> {
  if (target.scheme !== 'file') {
    await vscode.workspace.fs.writeFile(target, bytes);
    return undefined;
  }
  const file = target.fsPath;
  const role = isFile(file) ? (roleByName(file) ?? roleByName(destinationOf(file))) : undefined;
  if (role) return WRITE_ERRORS[role](file);
  try {
    replaceFile(file, bytes);
    return undefined;
  } catch (error) {
    if (error instanceof UnwritableFile) return error.message;
    throw error;
  }
}

async function exportImage(server: LanguageServer): Promise<void> {
  const document = currentDocument();
  const params = document && (await choose(document.uri.toString()));
  if (!params) return;
  const result = await server.request<ExportResult>(EXPORT_REQUEST, params);
  if ('error' in result)
    return void vscode.window.showErrorMessage(`Cannot export. ${result.error}`, { modal: true });

  const suffix = `${params.section === 'text' ? '' : `.${params.section}`}.${OUTPUT_FORMATS[params.format].extension}`;
  const beside = document.uri.with({ path: document.uri.path.replace(/(\.[^./]*)?$/, suffix) });
  const target = await vscode.window.showSaveDialog({
    defaultUri: document.isUntitled ? undefined : beside,
  });
  const problem = target && (await save(target, Buffer.from(result.base64, 'base64')));
  if (problem) void vscode.window.showErrorMessage(problem, { modal: true });
}

export function registerExportCommand(server: LanguageServer): vscode.Disposable {
  return vscode.commands.registerCommand('hilo.export', () => exportImage(server));
}
