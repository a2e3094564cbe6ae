/** What the devices view and the extension say to each other. */
import type { DeviceInput, Note } from '../../core/base/device-protocol';
import type { SpeedChoice } from '../../core/options/speeds';
import type { DevicesAnswer, HiloEvents, HiloRequests } from '../../debugger/protocol';

export type FromView =
  | { kind: 'fetch'; query: HiloRequests['hilo/devices'] }
  | { kind: 'input'; input: DeviceInput }
  | { kind: 'speed'; choice: SpeedChoice }
  /** The picture is in base 64. */
  | { kind: 'save'; png: string };

export interface DevicesState {
  /** Before any run, it has only the settings of the open program. */
  answer: DevicesAnswer | undefined;
  run: 'none' | 'running' | 'paused' | 'finished';
  usesKeyboard: boolean;
  speed: HiloEvents['hilo/speed'];
}

export type ToView =
  /** Every fetch gets one. While the program is running, the view then fetches again. */
  | ({ kind: 'state' } & DevicesState)
  /** The program has started, stopped or been edited. */
  | { kind: 'changed'; wantsDisplay?: boolean; isNewRun?: boolean }
  /** The view has been given the focus, so that keys reach the program. */
  | { kind: 'focus' }
  | { kind: 'note'; note: Note };
