import type { RobotPicture } from '../../core/base/robot-picture';
import type { Machine } from '../../core/machine/machine';
import type { Client } from '../client/client';
import type { TimerClock } from './clock';

/** Shows the robot to the client. The robot goes on during a sleep, while the machine stands still. */
export class ClientRobot {
  private isAnnounced = false;
  /** Where the machine last waited, and how much of a sleep had passed there when it was last seen. */
  private wait: { count: number; milliseconds: number } | undefined;

  constructor(
    private readonly client: Client,
    private readonly clock: TimerClock,
  ) {}

  /** Call after each slice. It tells the client when the program first drives the robot. */
  follow({ bus, count }: Machine, isWaiting: boolean): void {
    if (isWaiting && count !== this.wait?.count) this.wait = { count, milliseconds: 0 };
    if (this.isAnnounced || !bus.robot?.state.isDriven) return;
    this.isAnnounced = true;
    this.client.notify('hilo/robotDriven', {});
  }

  /** Undefined if the machine has no robot. One that is stopped during a sleep stays where it was seen. */
  look({ bus, count }: Machine): RobotPicture | undefined {
    const wait = count === this.wait?.count ? this.wait : undefined;
    if (wait) wait.milliseconds = this.clock.sleptSoFar ?? wait.milliseconds;
    return bus.robot?.picture(wait?.milliseconds);
  }
}
