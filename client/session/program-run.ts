import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CellLocation } from '../../core/debug/memory/tables/table-protocol';
import type { HiloAnswers, HiloEvent, HiloRequests, Outcome } from '../../debugger/protocol';
import type { AdapterConnection, AdapterListener } from '../runtime/runtime';
import { nameOfDocument } from '../workspace/documents';
import { AdapterLink, type AdapterMessage, isEvent } from './adapter-link';
import { DeviceUse } from './device-use';
import { programNamedBy } from './program-name';

/** HiLo's own requests, and those of the protocol that the views use. */
interface Requests extends HiloRequests {
  evaluate: Dap.EvaluateArguments;
  setExpression: Dap.SetExpressionArguments;
  source: Dap.SourceArguments;
}

interface Answers extends HiloAnswers {
  evaluate: Dap.EvaluateResponse['body'];
  source: Dap.SourceResponse['body'];
}

export type RequestName = keyof Requests;
export type ArgumentsOf<Name extends RequestName> = Requests[Name];
type AnswerTo<Name> = Name extends keyof Answers ? Answers[Name] : unknown;

export interface RunListener {
  heard(event: HiloEvent): void;
  /** The program has begun to run, or else has stopped, ended or been edited. */
  changed(state: 'moving' | 'still'): void;
  /** Its debug session has ended. */
  released(): void;
}

const MOVES = [
  'configurationDone',
  'restart',
  'continue',
  'next',
  'stepIn',
  'stepOut',
  'stepBack',
  'reverseContinue',
];
const CHANGES = ['stopped', 'invalidated', 'memory'];

/** A launched program. It answers questions during its debug session, and after it too. */
export class ProgramRun implements vscode.Disposable {
  /** Undefined once the run has ended, until the user steps back into it. */
  session: vscode.DebugSession | undefined;
  /** How it ended, while it is at its end. */
  outcome: Outcome | undefined;
  /** The name of its main file. Undefined until the program has assembled. */
  name: string | undefined;
  /** Whether it has stopped at a fault or a warning. */
  hasGoneWrong = false;
  /** The watchpoints that were set after the end, which are meant for the next run. */
  watchedNext: CellLocation[] = [];
  devices = new DeviceUse();
  readonly configuration: vscode.DebugConfiguration;
  /** The same for every run of one program. */
  readonly programKey: string | undefined;
  readonly folder: vscode.WorkspaceFolder | undefined;
  private readonly link: AdapterLink;
  /** By file name. Each answer costs the file's whole text, so it is asked for once. */
  private readonly included = new Map<string, Promise<boolean>>();
  private isMoving = true;

  constructor(
    session: vscode.DebugSession,
    startAdapter: (listener: AdapterListener) => AdapterConnection,
    private readonly listener: RunListener,
  ) {
    this.configuration = session.configuration;
    this.programKey = programNamedBy(session.configuration);
    this.folder = session.workspaceFolder;
    this.link = new AdapterLink(startAdapter, (message) => this.follow(message));
  }

  /** A run that is paused after its last instruction is finished, although it has a session. */
  get state(): 'running' | 'paused' | 'finished' {
    if (!this.session || this.outcome) return 'finished';
    return this.isMoving ? 'running' : 'paused';
  }

  attach(session: vscode.DebugSession): vscode.DebugAdapterDescriptor {
    this.session = session;
    this.watchedNext = [];
    return new vscode.DebugAdapterInlineImplementation(
      this.link.lendToSession(() => {
        this.session = undefined;
        this.listener.released();
      }),
    );
  }

  /** It rejects with an explanation for the user. */
  request<Name extends RequestName>(name: Name, args: Requests[Name]): Promise<AnswerTo<Name>> {
    return this.link.request(name, args) as Promise<AnswerTo<Name>>;
  }

  /** Undefined if there is no answer, since another run may replace this one at any moment. */
  ask<Name extends RequestName>(
    name: Name,
    args: Requests[Name],
  ): Promise<AnswerTo<Name> | undefined> {
    return this.request(name, args).catch(() => undefined);
  }

  /** Whether the document is one of the program's files. */
  includes(document: vscode.TextDocument): Promise<boolean> {
    const path = nameOfDocument(document);
    const answer =
      this.included.get(path) ??
      this.ask('source', { source: { path }, sourceReference: 0 }).then(Boolean);
    this.included.set(path, answer);
    return answer;
  }

  dispose(): void {
    this.link.dispose();
  }

  private follow(message: AdapterMessage): void {
    if (!isEvent(message)) {
      if (message.success && MOVES.includes(message.command)) this.move();
    } else if (message.event === 'continued') this.move();
    else if (message.event.startsWith('hilo/')) this.hear(message as HiloEvent);
    else if (CHANGES.includes(message.event)) {
      if (message.event === 'stopped') this.stop(message as Dap.StoppedEvent);
      this.listener.changed('still');
    }
  }

  private stop({ body }: Dap.StoppedEvent): void {
    this.isMoving = false;
    this.hasGoneWrong ||= body.reason === 'exception';
  }

  private move(): void {
    this.isMoving = true;
    this.listener.changed('moving');
  }

  private hear(event: HiloEvent): void {
    if (event.event === 'hilo/started') {
      this.name = event.body.name;
      this.hasGoneWrong = false;
      this.outcome = undefined;
      this.devices = new DeviceUse();
      this.included.clear();
    }
    this.devices.hear(event);
    if (event.event === 'hilo/outcome') this.outcome = event.body.outcome;
    this.listener.heard(event);
    if (event.event === 'hilo/outcome') this.listener.changed('still');
  }
}
