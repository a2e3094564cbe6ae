/** Keeps what the user chose for each program. */
import type * as vscode from 'vscode';
import type { SpeedChoice } from '../../core/options/speeds';
import type { SavedDisplay } from '../../debugger/protocol';
import { documentNamed } from '../workspace/documents';
import { resolvedName } from '../workspace/names';

/** What names a program in a launch configuration. */
export interface NamedProgram {
  program?: unknown;
  files?: unknown;
  cwd?: unknown;
  [attribute: string]: unknown;
}

function nameAsWritten({ program, files, cwd }: NamedProgram): string {
  return String(program ?? files ?? cwd);
}

/** Two folders may each have a `main.asm`. */
function fullName(named: NamedProgram): string {
  const name = nameAsWritten(named);
  const { cwd } = named;
  return typeof cwd === 'string' ? resolvedName(cwd, name) : name;
}

function unsavedBuffer({ program }: NamedProgram): vscode.TextDocument | undefined {
  const document = documentNamed(program);
  return document?.isUntitled ? document : undefined;
}

class ProgramStore<Value> {
  /** The next new buffer has the same name, so a buffer's choice lasts only as long as it does. */
  private readonly ofBuffers = new WeakMap<vscode.TextDocument, Value | undefined>();

  constructor(private readonly kind: 'display' | 'speed') {}

  get({ globalState }: vscode.ExtensionContext, program: NamedProgram): Value | undefined {
    const buffer = unsavedBuffer(program);
    if (buffer && this.ofBuffers.has(buffer)) return this.ofBuffers.get(buffer);
    // Version 1 stored a display under the name as it was written.
    const [current, old] = [fullName(program), nameAsWritten(program)].map((name) =>
      globalState.get<Value>(`${this.kind}:${name}`),
    );
    return current ?? old;
  }

  async set(
    { globalState }: vscode.ExtensionContext,
    program: NamedProgram,
    value: Value | undefined,
  ): Promise<void> {
    const buffer = unsavedBuffer(program);
    if (buffer) this.ofBuffers.set(buffer, value);
    else await globalState.update(`${this.kind}:${fullName(program)}`, value);
  }
}

export const SAVED_DISPLAYS = new ProgramStore<SavedDisplay>('display');
/** A program that has none runs at the automatic speed. */
export const SAVED_SPEEDS = new ProgramStore<SpeedChoice>('speed');
