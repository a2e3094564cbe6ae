/** How the client names the program's sources. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { SourceFile } from '../../core/base/source';
import type { Program } from '../../core/program/program';
import { isUri } from '../../core/project/paths';
import type { Platform } from '../../platform/platform';

export class ClientSources {
  usesUris = false;
  /** The name under which the client last had each file open, so that a stop opens no second editor. */
  private readonly spellings = new Map<string, string>();
  private readonly keys = new WeakMap<SourceFile, string>();
  /** The sources that are no file. Each has its index, plus 1, as its reference. */
  private readonly generated: SourceFile[] = [];

  constructor(private readonly platform: Platform) {}

  /** `key` comes from `keyOf`. */
  find({ sourceMap }: Program, key: string): SourceFile | undefined {
    return sourceMap.sources.find((source) => this.platform.files.keyOf(source.path) === key);
  }

  /** The key of the file that the client means. Whatever its `pathFormat`, it may send a URI. */
  keyOf({ path: name = '', sourceReference = 0 }: Dap.Source): string {
    const generated = this.generated[sourceReference - 1];
    const path = generated?.path ?? this.platform.pathOfUri(name);
    const key = this.platform.files.keyOf(path);
    if (!generated) this.spellings.set(key, path);
    return key;
  }

  pathOf(source: SourceFile): string {
    const key = this.keys.get(source) ?? this.platform.files.keyOf(source.path);
    this.keys.set(source, key);
    return this.spellings.get(key) ?? source.path;
  }

  describe(source: SourceFile): Dap.Source {
    if (source.origin.isGenerated)
      return { name: source.name, sourceReference: this.referenceTo(source) };
    const file = this.pathOf(source);
    const { platform } = this;
    const name = platform.files.path.basename(file).replace(/^untitled:/, '');
    return { name, path: this.usesUris || isUri(file) ? platform.uriOfPath(file) : file };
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
