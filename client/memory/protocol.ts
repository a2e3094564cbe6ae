/** What the memory view and the extension say to each other. */
import type {
  CellLocation,
  TableAnswer,
  TableQuery,
} from '../../core/debug/memory/tables/table-protocol';

export type FromView =
  | { kind: 'ready' }
  | { kind: 'fetch'; query: TableQuery }
  | { kind: 'edit'; location: CellLocation; value: string }
  | { kind: 'watch'; location: CellLocation };

export type ToView =
  /** Every fetch gets one of these. It has no answer if there is no run. */
  | { kind: 'table'; answer?: TableAnswer; canEdit: boolean }
  /** The program has stopped or been edited, or else is running on. */
  | { kind: 'changed' | 'running' }
  /** Another program has started, to which the user's choices do not apply. */
  | { kind: 'reset' }
  | { kind: 'show'; expression: string }
  | { kind: 'problem'; message: string };
