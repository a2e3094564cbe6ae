/** What the Registers view and the extension say to each other. */
import type { RegistersQuery } from '../../core/debug/registers/view-model';
import type { NumberFormat } from '../../core/inspection/number-formats';
import type { RegistersAnswer } from '../../debugger/protocol';

export type FromView =
  | { kind: 'show'; query: RegistersQuery }
  | { kind: 'format'; format: NumberFormat | undefined }
  | { kind: 'edit'; expression: string; value: string }
  | { kind: 'memory' | 'lastWrite'; expression: string };

export type ToView =
  | {
      kind: 'registers';
      query: RegistersQuery;
      answer: RegistersAnswer;
      isRunning: boolean;
      canEdit: boolean;
    }
  | { kind: 'noRun' }
  /** A different program has started. */
  | { kind: 'reset' }
  | { kind: 'problem'; message: string };
