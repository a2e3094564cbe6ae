import { BreakpointEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { pathKey } from '../cli/host/paths';
import { watchpointOn } from '../core/debug/locations';
import type { Watchpoint } from '../core/engine/watchpoints';
import type { Client } from './client';
import { locationOfDataId } from './data-ids';
import type { Run } from './run';

export const EXIT_FILTER: DebugProtocol.ExceptionBreakpointsFilter = {
  filter: 'exit',
  label: 'Program exit',
  description: 'Stop after the last instruction, to look at the registers or to go backwards.',
};

interface LineBreakpoint {
  id: number;
  /** Where the user put it, counting from 0. */
  line: number;
}

/** The breakpoints that the client has asked for, which outlive any one run. */
export class Breakpoints {
  private readonly byFile = new Map<string, LineBreakpoint[]>();
  private watchpoints: Watchpoint[] = [];
  private stopsAtExit = false;
  private nextId = 1;

  constructor(private readonly client: Client) {}

  set(
    { source, breakpoints, lines }: DebugProtocol.SetBreakpointsArguments,
    run: Run | undefined,
  ): DebugProtocol.Breakpoint[] {
    const key = pathKey(this.client.fromPath(source.path ?? ''));
    const wanted = breakpoints?.map(({ line }) => line) ?? lines ?? [];
    this.byFile.set(
      key,
      wanted.map((line) => ({ id: this.nextId++, line: Math.max(this.client.fromLine(line), 0) })),
    );
    return this.bind(key, run);
  }

  setData(
    { breakpoints }: DebugProtocol.SetDataBreakpointsArguments,
    run: Run | undefined,
  ): DebugProtocol.Breakpoint[] {
    const wanted = breakpoints.map(({ dataId, accessType = 'write' }) => {
      const location = locationOfDataId(dataId);
      return location && watchpointOn(location, accessType);
    });
    this.watchpoints = wanted.filter((watchpoint) => watchpoint !== undefined);
    if (run) this.bindOthers(run);
    return wanted.map((watchpoint) => ({ id: this.nextId++, verified: watchpoint !== undefined }));
  }

  setFilters(
    { filters }: DebugProtocol.SetExceptionBreakpointsArguments,
    run: Run | undefined,
  ): void {
    this.stopsAtExit = filters.includes(EXIT_FILTER.filter);
    if (run) this.bindOthers(run);
  }

  /** Puts every breakpoint into a new run, and tells the client where each has landed. */
  bindAll(run: Run): void {
    this.bindOthers(run);
    for (const key of this.byFile.keys()) {
      for (const breakpoint of this.bind(key, run))
        this.client.send(new BreakpointEvent('changed', breakpoint));
    }
  }

  private bindOthers(run: Run): void {
    if (run.launch.noDebug) return;
    run.debuggee.setWatchpoints(this.watchpoints);
    run.stopsAtExit = this.stopsAtExit;
  }

  private bind(key: string, run: Run | undefined): DebugProtocol.Breakpoint[] {
    const wanted = this.byFile.get(key) ?? [];
    const unverified = (message: string): DebugProtocol.Breakpoint[] =>
      wanted.map(({ id }) => ({ id, verified: false, message }));
    if (!run) return unverified('The program has not started.');
    if (run.launch.noDebug) return unverified('The program is running without the debugger.');
    const source = run.launch.program.sources.find(({ path }) => pathKey(path) === key);
    if (!source) return unverified('This file is not part of the running program.');

    const found = run.debuggee.setBreakpoints(
      source,
      wanted.map(({ line }) => line),
    );
    return wanted.map(({ id }, index) => {
      const line = found[index];
      if (line === undefined)
        return { id, verified: false, message: 'There is no instruction on or after this line.' };
      return { id, verified: true, line: this.client.toLine(line) };
    });
  }
}
