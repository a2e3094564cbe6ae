/** Keeps one of the user's choices for each program. */
import type { ExtensionContext } from 'vscode';

/** What names a program in a launch configuration. */
export interface NamedProgram {
  program?: unknown;
  files?: unknown;
  cwd?: unknown;
  [attribute: string]: unknown;
}

export interface EditorFiles {
  resolvedName(folder: string, name: string): string;
  /** The document of that name, if it has never been saved. */
  newBuffer(name: unknown): object | undefined;
}

export class ProgramStore<Value> {
  /** The next new buffer has the same name, so a buffer's choice lasts only as long as it does. */
  private readonly ofBuffers = new WeakMap<object, Value | undefined>();

  constructor(
    private readonly kind: 'display' | 'speed',
    private readonly files: EditorFiles,
  ) {}

  get({ globalState }: ExtensionContext, named: NamedProgram): Value | undefined {
    const buffer = this.files.newBuffer(named.program);
    if (buffer && this.ofBuffers.has(buffer)) return this.ofBuffers.get(buffer);
    const { key, oldKey } = this.keysOf(named);
    return globalState.get<Value>(key) ?? globalState.get<Value>(oldKey);
  }

  async set(
    { globalState }: ExtensionContext,
    named: NamedProgram,
    value: Value | undefined,
  ): Promise<void> {
    const buffer = this.files.newBuffer(named.program);
    if (buffer) this.ofBuffers.set(buffer, value);
    else await globalState.update(this.keysOf(named).key, value);
  }

  /** Version 1 used the name as it was written, although two folders may each have a `main.asm`. */
  private keysOf({ program, files, cwd }: NamedProgram): { key: string; oldKey: string } {
    const written = String(program ?? files ?? cwd);
    const full = typeof cwd === 'string' ? this.files.resolvedName(cwd, written) : written;
    return { key: `${this.kind}:${full}`, oldKey: `${this.kind}:${written}` };
  }
}
