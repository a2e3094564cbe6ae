/** How the client names the program's sources. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import path from 'node:path';
import { URI } from 'vscode-uri';
import type { SourceFile } from '../../core/base/source';
import type { Program } from '../../core/program/program';
import { fileKey } from '../../platform/node/project/file-identity';
import { isUri } from '../../platform/node/project/paths';

/** Whatever its `pathFormat`, a client may send a file's URI. */
export function toPath(name: string): string {
  return /^file:/i.test(name) ? URI.parse(name).fsPath : name;
}

/** `key` comes from `ClientSources.keyOf`. */
export function findSource({ sources }: Program, key: string): SourceFile | undefined {
  return sources.find((source) => fileKey(source.path) === key);
}

export class ClientSources {
  usesUris = false;
  /** The name under which the client last had each file open, so that a stop opens no second editor. */
  private readonly spellings = new Map<string, string>();
  private readonly keys = new WeakMap<SourceFile, string>();
  /** The sources that are no file. Each has its index, plus 1, as its reference. */
  private readonly generated: SourceFile[] = [];

  /** The `fileKey` of what the client means. */
  keyOf({ path: name = '', sourceReference = 0 }: Dap.Source): string {
    const generated = this.generated[sourceReference - 1];
    const key = fileKey(generated?.path ?? toPath(name));
    if (!generated) this.spellings.set(key, toPath(name));
    return key;
  }

  pathOf(source: SourceFile): string {
    const key = this.keys.get(source) ?? fileKey(source.path);
    this.keys.set(source, key);
    return this.spellings.get(key) ?? source.path;
  }

  describe(source: SourceFile): Dap.Source {
    if (source.origin.isGenerated)
      return { name: source.name, sourceReference: this.referenceTo(source) };
    const file = this.pathOf(source);
    const name = path.basename(file).replace(/^untitled:/, '');
    return { name, path: this.usesUris && !isUri(file) ? URI.file(file).toString() : file };
  }

  /** A client keeps the text of a reference, so a restart reuses one only if that is the same. */
  private referenceTo(source: SourceFile): number {
    const index = this.generated.findIndex(
      (other) => other.path === source.path && other.text === source.text,
    );
    if (index < 0) return this.generated.push(source);
    this.generated[index] = source;
    return index + 1;
  }
}
