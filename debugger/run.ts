import { ContinuedEvent, Event, ExitedEvent, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { NodeFiles, randomWord } from '../cli/host/files';
import { Debuggee } from '../core/debug/debuggee';
import type { FaultReport } from '../core/debug/fault-report';
import type { Halt, Motion } from '../core/debug/motion';
import type { DeviceInput } from '../core/device-protocol';
import { ConsoleDialogs } from '../core/machine/console-dialogs';
import { configuredDisplay } from '../core/machine/devices/display';
import { Machine } from '../core/machine/machine';
import { type Diagnostic, formatDiagnostic, formatLocation } from '../core/messages/diagnostic';
import { counted } from '../core/messages/phrases';
import { suitsChecks } from '../core/observers/checks/checks';
import { wantsModels } from '../core/observers/models/models';
import type { Options } from '../core/options/schema';
import { lineOf, type Span } from '../core/syntax/source';
import type { Client } from './client';
import { ClientDevices } from './devices';
import type { Launch } from './launch';
import { Pace } from './pace';
import { ProgramConsole } from './program-console';
import { prepareTest } from './test-launch';
import { ClientDialogs, TimerClock } from './waits';

export const THREAD_ID = 1;

/** How long the machine runs before requests get their turn. */
const TURN_MS = 8;
const FAULT_EXIT_CODE = 70;

/** How each halt other than a fault or an exit is announced. */
const STOPS = {
  entry: { reason: 'entry' },
  step: { reason: 'step' },
  pause: { reason: 'pause' },
  breakpoint: { reason: 'breakpoint' },
  sdbbp: { reason: 'breakpoint', description: 'Stopped by sdbbp' },
  watchpoint: { reason: 'data breakpoint' },
  start: { reason: 'entry', description: 'At the start of history' },
  write: { reason: 'goto', description: 'About to write it' },
  'no-write': { reason: 'step', description: 'No instruction has written it' },
};

/** One run of a program: drives its motions between requests, and reports how each ends. */
export class Run {
  readonly debuggee: Debuggee;
  readonly console: ProgramConsole;
  readonly dialogs: ClientDialogs;
  readonly devices: ClientDevices;
  /** The fault that the program is stopped at. */
  fault: FaultReport | undefined;
  /** The warning or handled exception that it is stopped at. */
  notice: { code: string; message: string } | undefined;
  /** Whether running to the end stops there, so that the user can look around and go back. */
  stopsAtExit = false;
  private isStepping = false;
  private isRetreating = false;
  private readonly files: NodeFiles;
  private readonly clock: TimerClock;
  private motion: Motion | undefined;
  private nextTurn: NodeJS.Immediate | undefined;
  private readonly pace = new Pace();
  private paceTimer: NodeJS.Timeout | undefined;
  private isPaced = false;
  private shown: Span | undefined;
  private isOver = false;

  constructor(
    readonly launch: Launch,
    private readonly client: Client,
  ) {
    const { program, sources, args, stdin, hasTerminal } = launch;
    const wake = (): void => this.wake();
    this.console = new ProgramConsole(client, hasTerminal, wake);
    this.dialogs = new ClientDialogs(client, wake);
    this.clock = new TimerClock(wake);
    this.files = new NodeFiles(launch.baseFolder, launch.allowedFolders);
    this.devices = new ClientDevices(client, this.console, this.clock, wake);
    this.devices.display = configuredDisplay(program);
    const { console, files, clock, devices } = this;
    const dialogs = hasTerminal && stdin === undefined ? this.dialogs : new ConsoleDialogs(console);
    const { checks = !launch.noDebug && launch.log === undefined && suitsChecks(program) } =
      program.options;
    this.debuggee = new Debuggee(
      new Machine(
        program,
        { sources, console, files, dialogs, clock, devices, entropy: randomWord },
        args,
      ),
      checks ? (warning) => this.warn(warning) : undefined,
    );
    if (launch.testCase) prepareTest(this.debuggee, launch.testCase);
    this.debuggee.stopsAtSdbbp = !launch.noDebug;
    this.debuggee.useModels(this.modelOptions(launch.models), true);
    if (launch.log !== undefined) this.debuggee.compareWith(launch.log);
    this.pace.limitTo(launch.speed, 0);
    if (stdin === undefined) return;
    console.provide(stdin);
    console.provide(undefined);
  }

  get isMoving(): boolean {
    return this.motion !== undefined;
  }

  start(): void {
    const { hasTerminal, program, stopOnEntry } = this.launch;
    const started = {
      name: program.sources[0]?.name ?? '',
      hasDisplay: this.devices.display !== undefined,
      hasModels: wantsModels(program.options),
      configuredDisplay: this.launch.configuredDisplay,
    };
    if (hasTerminal) this.client.notify('hilo/started', started);
    this.begin(this.debuggee.start(stopOnEntry), !stopOnEntry);
  }

  /** Goes forwards. From a fault or from the end there is nowhere to go, so the run is over. */
  advance(motion: Motion, isStep: boolean): void {
    const exitCode = this.fault ? FAULT_EXIT_CODE : this.debuggee.machine.exitCode;
    this.isStepping = isStep;
    if (exitCode === undefined) this.begin(motion, !isStep);
    else setImmediate(() => this.exit(exitCode));
  }

  /** Goes backwards, even from an exit, if the client has stayed for that. */
  retreat(motion: Motion): void {
    this.fault = undefined;
    this.isOver = false;
    this.clock.cancel();
    this.console.stopWaiting();
    this.begin(motion, false);
    this.isRetreating = true;
  }

  receive(input: DeviceInput): void {
    this.devices.receive(input);
    if (this.motion) return this.wake();
    if (this.fault || this.debuggee.machine.exitCode !== undefined) return;
    this.devices.deliver(this.debuggee);
    setImmediate(() => this.client.send(new Event('invalidated', { areas: ['variables'] })));
  }

  /** Without options, only the models that the program's own options ask for stay on. */
  useModels(chosen: Options | undefined): void {
    const { debuggee } = this;
    if (this.isRetreating && this.motion) this.pause();
    debuggee.useModels(this.modelOptions(chosen), this.isMoving);
    if (this.isMoving || debuggee.models?.history.isCurrent !== false) return;
    this.retreat(debuggee.settled());
    this.client.send(new ContinuedEvent(THREAD_ID, true));
  }

  limitSpeed(speed: number | undefined): void {
    this.pace.limitTo(speed, this.debuggee.machine.count);
  }

  log(line: string): void {
    this.console.flush();
    this.client.print('console', `${line}\n`);
  }

  announceJump(): void {
    setImmediate(() => this.announceStop({ reason: 'goto' }));
  }

  pause(): void {
    if (!this.motion) return;
    this.abandonMotion();
    // The protocol wants the response before the event.
    setImmediate(() => this.report(this.debuggee.pause()));
  }

  terminate(): void {
    if (this.isOver) return;
    this.console.flush();
    this.showLastLook();
    this.dispose();
    this.client.send(new TerminatedEvent());
  }

  dispose(): void {
    this.isOver = true;
    this.abandonMotion();
    clearImmediate(this.nextTurn);
    this.nextTurn = undefined;
    this.console.dispose();
    this.clock.cancel();
    this.devices.dispose();
    this.files.closeAll();
  }

  private begin(motion: Motion, isPaced: boolean): void {
    if (this.isOver) return;
    this.abandonMotion();
    this.motion = this.debuggee.settled(motion);
    this.notice = undefined;
    this.isRetreating = false;
    this.isPaced = isPaced;
    this.pace.restart(this.debuggee.machine.count);
    this.wake();
  }

  /** Lets it undo whatever it had set up. */
  private abandonMotion(): void {
    clearTimeout(this.paceTimer);
    this.showPosition(false);
    this.motion?.return({ reason: 'pause' });
    this.motion = undefined;
  }

  private wake(): void {
    if (this.motion) this.nextTurn ??= setImmediate(() => this.takeTurn());
  }

  private takeTurn(): void {
    this.nextTurn = undefined;
    const deadline = performance.now() + TURN_MS;
    while (this.motion) {
      const { debuggee } = this;
      debuggee.allowance = this.isPaced ? this.pace.allowance(debuggee.machine.count) : Infinity;
      if (debuggee.allowance < 1) return this.waitForPace();
      if (!this.isRetreating && !debuggee.isReplaying) this.devices.deliver(debuggee);
      const progress = this.motion.next();
      this.devices.announce(debuggee.machine);
      if (progress.done) {
        this.abandonMotion();
        return this.report(progress.value);
      }
      if (progress.value === 'waiting') return;
      if (performance.now() > deadline) return this.wake();
    }
  }

  private showLastLook(): void {
    if (!this.launch.hasTerminal) return;
    const { machine, models } = this.debuggee;
    this.client.notify('hilo/devicesAtEnd', this.devices.look(machine, true));
    const picture = models?.picture(true);
    if (picture) this.client.notify('hilo/modelsAtEnd', picture);
  }

  private modelOptions(chosen: Options | undefined): Options | undefined {
    const { options } = this.launch.program;
    return chosen || wantsModels(options) ? { ...options, ...chosen } : undefined;
  }

  private waitForPace(): void {
    this.showPosition(this.pace.isVisible);
    clearTimeout(this.paceTimer);
    this.paceTimer = setTimeout(() => this.wake(), TURN_MS);
  }

  private showPosition(isShown: boolean): void {
    const { map, machine } = this.debuggee;
    const span = isShown && this.launch.hasTerminal ? map.statementAt(machine.pc)?.span : undefined;
    if (span === this.shown) return;
    this.shown = span;
    this.client.notify('hilo/position', span ? { path: span.source.path, line: lineOf(span) } : {});
  }

  private warn(warning: Diagnostic): void {
    const { span, related } = warning;
    const lines = [
      formatDiagnostic(warning, span.source.name),
      ...related.map(
        (note) => `${formatLocation(note.span, note.span.source.name)}: ${note.message}`,
      ),
    ];
    this.console.flush();
    for (const text of this.launch.hasTerminal ? lines : [])
      this.client.notify('hilo/notice', { text, isError: true });
    this.client.print('console', `${lines.join('\n')}\n`, span);
  }

  private report(halt: Halt): void {
    if (this.isOver) return;
    this.console.flush();
    if (halt.reason === 'exited') {
      const instructions = counted(this.debuggee.machine.count, 'instruction');
      this.tell(`The program exited with code ${halt.exitCode} after ${instructions}.`, false);
      const stays = !this.launch.noDebug && (this.isStepping || this.stopsAtExit);
      if (!stays) return this.exit(halt.exitCode);
      return this.announceStop({
        reason: 'exit',
        description: `Exited with code ${halt.exitCode}`,
      });
    }
    if (halt.reason === 'notice') {
      this.notice = halt;
      return this.announceStop({
        reason: 'exception',
        description: `Stopped at ${halt.code}`,
        text: halt.message,
      });
    }
    if (halt.reason !== 'fault') {
      const isHit = halt.reason === 'breakpoint' || halt.reason === 'watchpoint';
      const ids = isHit ? this.debuggee.breakpoints.hit.map(({ id }) => id) : [];
      return this.announceStop({
        ...STOPS[halt.reason],
        hitBreakpointIds: ids.length > 0 ? ids : undefined,
      });
    }

    const { message, span } = halt.report;
    this.fault = halt.report;
    this.tell(span ? `${formatLocation(span, span.source.name)}: ${message}` : message, true);
    if (this.launch.noDebug) this.exit(FAULT_EXIT_CODE);
    else
      this.announceStop({ reason: 'exception', description: 'Stopped at a fault', text: message });
  }

  private announceStop(body: DebugProtocol.StoppedEvent['body']): void {
    this.client.send(
      new Event('stopped', { ...body, threadId: THREAD_ID, allThreadsStopped: true }),
    );
  }

  private tell(text: string, isError: boolean): void {
    if (this.launch.hasTerminal) this.client.notify('hilo/notice', { text, isError });
    else this.client.print(isError ? 'stderr' : 'console', `${text}\n`);
  }

  private exit(exitCode: number): void {
    if (this.isOver) return;
    this.client.send(new ExitedEvent(exitCode));
    this.terminate();
  }
}
