/** What the devices view and the extension say to each other. */
import type { DeviceInput, Note } from '../../core/base/device-protocol';
import type { DevicesAnswer, HiloRequests } from '../../debugger/protocol';

export type FromView =
  | { kind: 'fetch'; query: HiloRequests['hilo/devices'] }
  | { kind: 'input'; input: DeviceInput }
  /** The picture is in base 64. */
  | { kind: 'save'; png: string };

export type ToView =
  /** Every fetch gets one. While the program is running, the view then fetches again. */
  | { kind: 'state'; answer: DevicesAnswer | undefined; isRunning: boolean }
  /** The program has started, stopped or been edited. */
  | { kind: 'changed'; wantsDisplay?: boolean }
  | { kind: 'note'; note: Note };
