import path from 'node:path';
import type { ClientCapabilities, Location } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { buildProject } from '../cli/host/build';
import { fileKey as pathKey } from '../cli/host/file-identity';
import { isUri } from '../cli/host/paths';
import { resolveProject } from '../cli/host/project';
import { nodeSources } from '../cli/host/sources';
import { UnreadableFile } from '../cli/host/unreadable-file';
import { check, type Checked } from '../core/analysis/lint';
import type { Definition } from '../core/assembler/cross-references';
import type { SourceHost } from '../core/host';
import type { Analysis } from '../core/language/analysis';
import { DEFAULT_HINTS } from '../core/language/hints';
import { diagnostic } from '../core/messages/diagnostic';
import { type Edit, withEdits } from '../core/messages/fixes';
import { resolveOptions } from '../core/options/profiles';
import type { Options } from '../core/options/schema';
import { samePlace, SourceFile, type Span } from '../core/syntax/source';
import { pathOfUri, toRange, uriOfPath } from './conversion';

function sourceIn({ sources }: Checked, file: string): SourceFile | undefined {
  return sources.find((source) => pathKey(source.path) === pathKey(file));
}

/** Assembles open documents when they are asked about, and remembers the results until a change. */
export class Workspace {
  settings: Options = {};
  folders: string[] = [];
  trusted = true;
  hints = DEFAULT_HINTS;
  client: ClientCapabilities = {};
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

  isAnalysed(uri: string): boolean {
    return this.analyses.has(pathKey(pathOfUri(uri)));
  }

  versionOf(uri: string): number | undefined {
    return this.documents.get(pathKey(pathOfUri(uri)))?.version;
  }

  textOf(uri: string): SourceFile | undefined {
    const file = pathOfUri(uri);
    const text = this.documents.get(pathKey(file))?.getText();
    if (text === undefined) return undefined;
    return this.analyses.get(pathKey(file))?.source ?? new SourceFile(file, text);
  }

  /** They may be an edit or two behind, so they are good for their names but not their places. */
  latestDefinitions(uri: string): readonly Definition[] {
    return (this.outdated.get(pathKey(pathOfUri(uri))) ?? this.analyse(uri))?.definitions ?? [];
  }

  /** A definition and its references, in every open program that has it. */
  mentionsOf({ span }: Definition): Span[] {
    const copies = this.programs().flatMap(({ definitions }) =>
      definitions.filter((each) => samePlace(each.span, span)),
    );
    const all = [span, ...copies.flatMap(({ references }) => references)];
    return [
      ...new Map(all.map((each) => [`${each.start} ${pathKey(each.source.path)}`, each])).values(),
    ];
  }

  /** What each open program would be after some edits, beside what it is now. */
  preview(edits: readonly Edit[]): [before: Analysis, after: Analysis][] {
    return this.programs().map((before) => {
      const edited = new Map(
        before.sources.map((source) => [pathKey(source.path), withEdits(source, edits)]),
      );
      return [before, this.assemble(before.source, edited)];
    });
  }

  projectFileOf(uri: string): string | undefined {
    const file = pathOfUri(uri);
    return resolveProject({ files: [file], host: this.hostFor(file) }).path;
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

  private hostFor(file: string, edited?: ReadonlyMap<string, string>): SourceHost {
    const ownFolder = isUri(file) ? [] : [path.dirname(file)];
    return nodeSources({
      unsavedText: (other) =>
        edited?.get(pathKey(other)) ?? this.documents.get(pathKey(other))?.getText(),
      confinedTo: this.trusted ? undefined : [...ownFolder, ...this.folders],
      workingFolder: this.folders[0],
    });
  }

  private assemble(own: SourceFile, edited?: ReadonlyMap<string, string>): Analysis {
    const host = this.hostFor(own.path, edited);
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
