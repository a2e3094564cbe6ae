/** The display settings and the speed that the user chose for each program. */
import type { SpeedChoice } from '../../core/options/speeds';
import type { SavedDisplay } from '../../debugger/protocol';
import { documentNamed } from '../workspace/documents';
import { resolvedName } from '../workspace/names';
import { type EditorFiles, ProgramStore } from './program-store';

const FILES: EditorFiles = {
  resolvedName,
  newBuffer(name) {
    const document = documentNamed(name);
    return document?.isUntitled ? document : undefined;
  },
};

export const SAVED_DISPLAYS = new ProgramStore<SavedDisplay>('display', FILES);
/** A program that has none runs at the automatic speed. */
export const SAVED_SPEEDS = new ProgramStore<SpeedChoice>('speed', FILES);
