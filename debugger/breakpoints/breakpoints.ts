import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { msg } from '../../core/base/message';
import type { Breakpoint } from '../../core/debug/breakpoints/breakpoint-table';
import { StopRule, type StopRuleText } from '../../core/debug/breakpoints/stop-rules';
import { WatchError } from '../../core/debug/values/watch-error';
import type { ChosenFormats } from '../../core/inspection/number-formats';
import type { Client } from '../client/client';
import type { Run } from '../run/run';
import type { Target } from './targets';

export const FILTERS = [
  {
    filter: 'checks',
    label: msg('Run-time warnings'),
    description: msg(
      'Stop where a run-time check warns, such as at the use of a value that was never set.',
    ),
  },
  {
    filter: 'handled',
    label: msg('Handled exceptions'),
    description: msg("Stop on entering the program's own exception handler."),
  },
  {
    filter: 'exit',
    label: msg('Program exit'),
    description: msg(
      'Stop after the last instruction, to look at the registers or to go backwards.',
    ),
  },
];

export interface Wanted extends StopRuleText {
  target: Target;
}

/** The breakpoints that the client has asked for, which outlive any one run. */
export class Breakpoints {
  private readonly groups = new Map<string, (Wanted & { id: number })[]>();
  /** Kept from one request to the next, so that a breakpoint's hits survive a change to another. */
  private readonly rules = new Map<string, Map<string, StopRule>>();
  private filters: readonly string[] = [];
  private nextId = 1;

  constructor(
    private readonly client: Client,
    private readonly formats: ChosenFormats,
  ) {}

  /** Replaces a group: a file's lines, or all those of another kind. */
  set(group: string, wanted: readonly Wanted[], run: Run | undefined): Dap.Breakpoint[] {
    this.groups.set(
      group,
      wanted.map((each) => ({ ...each, id: this.nextId++ })),
    );
    return this.bind(group, run);
  }

  clear(run: Run): void {
    for (const group of this.groups.keys()) this.set(group, [], run);
  }

  setFilters(filters: readonly string[], run: Run | undefined): void {
    this.filters = [...filters];
    if (run) this.applyFilters(run);
  }

  /** Puts every breakpoint into a new run, and tells the client where each has landed. */
  bindAll(run: Run): void {
    this.rules.clear();
    this.applyFilters(run);
    for (const group of this.groups.keys()) {
      for (const breakpoint of this.bind(group, run))
        this.client.send('breakpoint', { reason: 'changed', breakpoint });
    }
  }

  private applyFilters(run: Run): void {
    const has = (filter: string): boolean => !run.launch.noDebug && this.filters.includes(filter);
    run.stopsAtExit = has('exit');
    run.debuggee.monitors.stopsAtWarnings = has('checks');
    run.debuggee.runner.stopsInHandlers = has('handled');
  }

  private bind(group: string, run: Run | undefined): Dap.Breakpoint[] {
    const wanted = this.groups.get(group) ?? [];
    if (!run || run.launch.noDebug) {
      const message = run
        ? this.client.l10n.t('The program is running without the debugger.')
        : this.client.l10n.t('The program has not started.');
      return wanted.map(({ id }) => ({
        id,
        verified: false,
        message,
        reason: run ? 'failed' : 'pending',
      }));
    }
    const concise = run.debuggee.conciseView.of(run.debuggee);
    // A condition sees the values that the client's watches show.
    const tested = run.launch.hasTerminal ? concise : run.debuggee;
    const earlier = this.rules.get(group);
    const rules = new Map<string, StopRule>();
    const bound: Breakpoint[] = [];
    const answers = wanted.map(
      ({ id, target, condition, hitCondition, logMessage }): Dap.Breakpoint => {
        try {
          const { points = [], watchpoint, answer } = target(run.debuggee);
          const text = { condition, hitCondition, logMessage };
          const key = JSON.stringify([points, watchpoint, text]);
          const rule =
            earlier?.get(key) ??
            new StopRule(tested, concise, text, this.formats, (line) => run.log(line));
          rules.set(key, rule);
          bound.push({ id, rule, points, watchpoint });
          return { id, verified: true, ...answer };
        } catch (error) {
          if (!(error instanceof WatchError)) throw error;
          return {
            id,
            verified: false,
            message: this.client.l10n.text(error.explanation),
            reason: 'failed',
          };
        }
      },
    );
    this.rules.set(group, rules);
    run.debuggee.breakpoints.set(group, bound);
    return answers;
  }
}
