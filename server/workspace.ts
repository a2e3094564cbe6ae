import path from 'node:path';
import type { Location } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { buildProject } from '../cli/host/build';
import { isUri, pathKey } from '../cli/host/paths';
import { resolveProject } from '../cli/host/project';
import { nodeSources } from '../cli/host/sources';
import { UnreadableFile } from '../cli/host/unreadable-file';
import type { AssemblyResult } from '../core/assembler/assemble';
import { diagnostic } from '../core/messages/diagnostic';
import type { Options } from '../core/options/schema';
import { SourceFile, type Span } from '../core/syntax/source';
import { pathOfUri, toRange, uriOfPath } from './conversion';

/** What is known about an open document, as part of the program that it belongs to. */
export interface Analysis extends Omit<AssemblyResult, 'options'> {
  source: SourceFile;
}

/** Assembles open documents when they are asked about, and remembers the results until a change. */
export class Workspace {
  settings: Options = {};
  folders: string[] = [];
  trusted = true;
  private readonly documents = new Map<string, TextDocument>();
  private readonly analyses = new Map<string, Analysis>();

  get openUris(): string[] {
    return [...this.documents.values()].map(({ uri }) => uri);
  }

  update(document: TextDocument): void {
    const key = pathKey(pathOfUri(document.uri));
    this.documents.set(key, document);
    this.forgetUsersOf(key);
  }

  close(uri: string): void {
    const key = pathKey(pathOfUri(uri));
    this.documents.delete(key);
    this.forgetUsersOf(key);
  }

  /** For when settings or files on disk have changed. */
  forgetAll(): void {
    this.analyses.clear();
  }

  /** Undefined for a document that is not open. */
  analyse(uri: string): Analysis | undefined {
    const file = pathOfUri(uri);
    const key = pathKey(file);
    const document = this.documents.get(key);
    if (!document) return undefined;
    const analysis =
      this.analyses.get(key) ?? this.assemble(new SourceFile(file, document.getText()));
    this.analyses.set(key, analysis);
    return analysis;
  }

  /** An open document keeps the spelling of its URI that the editor gave it. */
  locate = (span: Span): Location => {
    const uri = this.documents.get(pathKey(span.source.path))?.uri ?? uriOfPath(span.source.path);
    return { uri, range: toRange(span) };
  };

  private forgetUsersOf(key: string): void {
    for (const [user, { sources }] of this.analyses) {
      if (sources.some((source) => pathKey(source.path) === key)) this.analyses.delete(user);
    }
  }

  private assemble(own: SourceFile): Analysis {
    const ownFolder = isUri(own.path) ? [] : [path.dirname(own.path)];
    const host = nodeSources({
      unsavedText: (file) => this.documents.get(pathKey(file))?.getText(),
      confinedTo: this.trusted ? undefined : [...ownFolder, ...this.folders],
      workingFolder: this.folders[0],
    });
    try {
      const project = resolveProject({ files: [own.path], host, settings: this.settings });
      const result = buildProject(project, host, { crossReference: true });
      const source = result.sources.find((each) => pathKey(each.path) === pathKey(own.path)) ?? own;
      return { ...result, source };
    } catch (error) {
      if (!(error instanceof UnreadableFile) || error.problem === 'malformed') throw error;
      const found = diagnostic(
        { source: own, start: 0, end: 0 },
        'unreadable-file',
        error.file,
        error.problem,
      );
      return {
        source: own,
        program: undefined,
        diagnostics: [found],
        definitions: [],
        sources: [own],
      };
    }
  }
}
