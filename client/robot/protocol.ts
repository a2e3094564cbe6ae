/** What the robot's view and the extension say to each other. */
import type { DeviceInput } from '../../core/base/device-protocol';
import type { RobotAnswer } from '../../debugger/protocol';

export type FromView = { kind: 'ready' } | { kind: 'input'; input: DeviceInput };

export interface ToView {
  /** Undefined if there is no run. */
  answer: RobotAnswer | undefined;
  isFinished: boolean;
}
