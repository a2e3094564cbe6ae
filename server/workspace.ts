import path from 'node:path';
import type { Location } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { buildProject } from '../cli/host/build';
import { isUri, pathKey } from '../cli/host/paths';
import { resolveProject } from '../cli/host/project';
import { nodeSources } from '../cli/host/sources';
import { UnreadableFile } from '../cli/host/unreadable-file';
import { check, type Checked } from '../core/analysis/lint';
import { diagnostic } from '../core/messages/diagnostic';
import { resolveOptions } from '../core/options/profiles';
import type { Options } from '../core/options/schema';
import { SourceFile, type Span } from '../core/syntax/source';
import { pathOfUri, toRange, uriOfPath } from './conversion';

/** What is known about an open document, as part of the program that it belongs to. */
export interface Analysis extends Checked {
  source: SourceFile;
}

function sourceIn({ sources }: Checked, file: string): SourceFile | undefined {
  return sources.find((source) => pathKey(source.path) === pathKey(file));
}

/** Assembles open documents when they are asked about, and remembers the results until a change. */
export class Workspace {
  settings: Options = {};
  folders: string[] = [];
  trusted = true;
  private readonly documents = new Map<string, TextDocument>();
  private readonly analyses = new Map<string, Analysis>();
  private readonly outdated = new Map<string, Analysis>();

  update(document: TextDocument): void {
    const key = pathKey(pathOfUri(document.uri));
    this.documents.set(key, document);
    this.forgetUsersOf(key);
  }

  close(uri: string): void {
    const key = pathKey(pathOfUri(uri));
    this.documents.delete(key);
    this.forgetUsersOf(key);
    this.outdated.clear();
  }

  /** For when settings or files on disk have changed. */
  forgetAll(): void {
    this.analyses.clear();
    this.outdated.clear();
  }

  /** The programs that the open documents make. One that another includes is not judged alone. */
  programs(): Analysis[] {
    const all = [...this.documents.values()].map((document) => this.asProgram(document));
    const uses = (user: Analysis, { source }: Analysis): boolean => !!sourceIn(user, source.path);
    return all.filter((each) => !all.some((other) => uses(other, each) && !uses(each, other)));
  }

  /** A document as part of its program. Undefined if it is not open. */
  analyse(uri: string): Analysis | undefined {
    const file = pathOfUri(uri);
    const document = this.documents.get(pathKey(file));
    if (!document) return undefined;
    const programs = this.programs();
    const own = this.asProgram(document);
    if (programs.includes(own)) return own;
    for (const program of programs) {
      const source = sourceIn(program, file);
      if (source) return { ...program, source };
    }
    return own;
  }

  /**
   * The text as it is now, with the latest analysis, which may be an edit or two behind. It is for
   * requests that come with each keystroke, and need names but no places.
   */
  glance(uri: string): { source: SourceFile; latest: Analysis } | undefined {
    const file = pathOfUri(uri);
    const document = this.documents.get(pathKey(file));
    const latest = this.outdated.get(pathKey(file)) ?? this.analyse(uri);
    return document && latest && { source: new SourceFile(file, document.getText()), latest };
  }

  /** An open document keeps the spelling of its URI that the editor gave it. */
  locate = (span: Span): Location => {
    const uri = this.documents.get(pathKey(span.source.path))?.uri ?? uriOfPath(span.source.path);
    return { uri, range: toRange(span) };
  };

  private forgetUsersOf(key: string): void {
    for (const [user, analysis] of this.analyses) {
      if (!sourceIn(analysis, key)) continue;
      this.analyses.delete(user);
      for (const { path: file } of analysis.sources) this.outdated.set(pathKey(file), analysis);
    }
  }

  private asProgram(document: TextDocument): Analysis {
    const file = pathOfUri(document.uri);
    const known = this.analyses.get(pathKey(file));
    if (known) return known;
    const analysis = this.assemble(new SourceFile(file, document.getText()));
    this.analyses.set(pathKey(file), analysis);
    for (const source of analysis.sources) this.outdated.delete(pathKey(source.path));
    return analysis;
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
      const result = check(buildProject(project, host, { crossReference: true }));
      const source = sourceIn(result, own.path) ?? own;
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
        options: resolveOptions(this.settings),
        program: undefined,
        draft: undefined,
        flow: undefined,
        includes: [],
        diagnostics: [found],
        definitions: [],
        sources: [own],
      };
    }
  }
}
