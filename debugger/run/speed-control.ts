import { MARS_SPEED, type SpeedChoice } from '../../core/options/speeds';
import type { Machine } from '../../core/machine/machine';
import type { Client } from '../client/client';
import type { ClientDisplay } from '../host/display';
import { AutomaticSpeed } from './automatic-speed';
import { Pace } from './pace';

/** Turns the user's choice of speed into a pace, and tells the editor what that is. */
export class SpeedControl {
  readonly pace = new Pace();
  private readonly automatic: AutomaticSpeed;
  private choice: SpeedChoice = 'full';

  /** Without a client, nobody is told. */
  constructor(
    private readonly machine: Machine,
    display: ClientDisplay,
    private readonly client: Client | undefined,
  ) {
    this.automatic = new AutomaticSpeed(machine, display);
  }

  /** How many more instructions may run now. */
  get allowance(): number {
    const paced = this.pace.allowance(this.machine.count);
    return this.choice === 'automatic' ? Math.min(paced, this.automatic.allowance) : paced;
  }

  choose(choice: SpeedChoice): void {
    this.choice = choice;
    const isSlowed = choice === 'automatic' && this.automatic.isDelayed;
    const limit = typeof choice === 'number' ? choice : isSlowed ? MARS_SPEED : undefined;
    this.pace.limitTo(limit, this.machine.count);
    this.client?.notify('hilo/speed', { choice, limit });
  }

  afterSlice(): void {
    const { automatic, choice } = this;
    if (choice !== 'automatic' || automatic.isDelayed) return;
    if (automatic.sample()) this.choose(choice);
  }
}
