import type { RobotPicture } from '../../core/base/robot-picture';
import type { Machine } from '../../core/machine/machine';
import type { Client } from '../client/client';
import type { TimerClock } from './clock';

/** Shows the robot to the client. The robot goes on during a sleep, while the machine stands still. */
export class ClientRobot {
  private isAnnounced = false;
  /** How far the sleep at a count had got when last seen. A run that is stopped there stays so. */
  private sleep = { count: -1, milliseconds: 0 };

  constructor(
    private readonly client: Client,
    private readonly clock: TimerClock,
  ) {}

  /** Call after each slice. It tells the client when the program first drives the robot. */
  announce({ bus, count }: Machine): void {
    if (count !== this.sleep.count) this.sleep = { count, milliseconds: 0 };
    if (this.isAnnounced || !bus.robot?.state.isDriven) return;
    this.isAnnounced = true;
    this.client.notify('hilo/robotDriven', {});
  }

  /** Undefined if the machine has no robot. */
  look({ bus, count }: Machine): RobotPicture | undefined {
    const seen = count === this.sleep.count ? this.sleep.milliseconds : 0;
    this.sleep = { count, milliseconds: this.clock.sleptSoFar ?? seen };
    return bus.robot?.picture(this.sleep.milliseconds);
  }
}
