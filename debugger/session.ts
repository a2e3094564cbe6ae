import { msg } from '../core/base/message';
import type { Debuggee } from '../core/debug/debuggee';
import type { Motion } from '../core/debug/motion/motion';
import { DOES_NOT_FIT } from '../core/inspection/fault-messages';
import type { Location } from '../core/inspection/variable';
import { Faulted } from '../core/machine/fault';
import { Breakpoints } from './breakpoints/breakpoints';
import type { Client } from './client/client';
import { RequestError } from './errors';
import { type Formats, Inspection } from './inspection/inspection';
import { type Launch, type LaunchArguments, prepareLaunch } from './launch/launch';
import type { Permissions } from './protocol';
import { Run } from './run/run';

/** Each handler names the type of its own arguments, which `checkArguments` has seen to. */
export type Handler = (session: Session, args: never) => unknown;

/** What lasts from one request to the next: the launch, its current run and the breakpoints. */
export class Session {
  readonly breakpoints: Breakpoints;
  readonly formats: Formats = new Map();
  /** Those set in the memory view, by their data ids. */
  readonly viewWatchpoints = new Map<string, Location>();
  private current: { given: LaunchArguments; run: Run; inspection: Inspection } | undefined;
  /** Undefined once the client has set its breakpoints. */
  private afterConfiguration: (() => void)[] | undefined = [];

  constructor(
    readonly client: Client,
    private readonly permissions: Permissions,
  ) {
    this.breakpoints = new Breakpoints(client, this.formats);
  }

  get runIfAny(): Run | undefined {
    return this.current?.run;
  }

  get run(): Run {
    return this.launched.run;
  }

  get inspection(): Inspection {
    return this.launched.inspection;
  }

  private get launched(): NonNullable<Session['current']> {
    if (!this.current) throw new RequestError('notLaunched', msg('No program has been launched.'));
    return this.current;
  }

  /** Replaces any earlier run, but only once the new one is known to assemble. */
  async launch(given: LaunchArguments = this.launched.given): Promise<void> {
    const run = this.createRun(await prepareLaunch(given, this.client, this.permissions));
    await this.current?.run.dispose();
    this.current = {
      given,
      run,
      inspection: new Inspection(run.debuggee, this.client, this.formats, run.launch.hasTerminal),
    };
    this.breakpoints.bindAll(run);
    this.whenConfigured(() => this.run === run && run.start());
  }

  /** Ends the run but keeps it. A second debug session may follow, and sets its own breakpoints. */
  async end(): Promise<void> {
    const { run } = this;
    this.afterConfiguration = [];
    this.breakpoints.clear(run);
    this.viewWatchpoints.clear();
    await run.terminate();
    run.allowDebugging();
  }

  /** Goes back into the run that an earlier debug session left. */
  resume(motion: (debuggee: Debuggee) => Motion): void {
    this.breakpoints.bindAll(this.run);
    this.whenConfigured(() => this.move('back', motion));
  }

  /** The program starts once both this and the launch have happened, in either order. */
  finishConfiguration(): void {
    const actions = this.afterConfiguration ?? [];
    this.afterConfiguration = undefined;
    for (const action of actions) action();
  }

  move(kind: 'run' | 'step' | 'back', motion: (debuggee: Debuggee) => Motion): void {
    const { run, inspection } = this.launched;
    inspection.beforeMoving();
    if (kind === 'back') run.retreat(motion(run.debuggee));
    else run.advance(motion(run.debuggee), kind === 'step');
  }

  private whenConfigured(action: () => unknown): void {
    if (this.afterConfiguration) this.afterConfiguration.push(action);
    else action();
  }

  private createRun(launch: Launch): Run {
    try {
      return new Run(launch, this.client);
    } catch (error) {
      throw error instanceof Faulted ? new RequestError('badLaunch', DOES_NOT_FIT) : error;
    }
  }
}
