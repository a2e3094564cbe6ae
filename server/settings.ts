/** The settings that hold for a document, from all the ways in which a client can give them. */
import type { Connection } from 'vscode-languageserver';
import { ENGLISH } from '../core/base/localiser';
import { DEFAULT_HINTS, type HintSettings } from '../core/language/hints';
import { OPTIONS, type Options } from '../core/options/schema';
import { pickOptions } from '../core/options/validation';
import { isInside } from '../core/project/paths';
import type { Platform } from '../platform/platform';
import type { ServerSettings } from './protocol';

/** A client that never answers must not hold up the diagnostics for ever. */
const LONGEST_WAIT_MS = 1000;

/** Only what is given, so that a later layer hides nothing that it does not replace. */
interface Layer {
  options?: Options;
  hints?: HintSettings;
}

export class Settings {
  /** The URIs of the workspace's folders. */
  folderUris: string[] = [];
  trusted = true;
  /** Resolves once the client has answered the latest question about its settings. */
  known: Promise<void> = Promise.resolve();
  /** Resolves with `known`, or after a short wait if that is sooner. */
  ready: Promise<unknown> = Promise.resolve();
  private readonly layers: Record<'initial' | 'changed', Layer> = { initial: {}, changed: {} };
  /** By a folder's path. Under the empty string is the answer for files in no folder. */
  private byFolder = new Map<string, Layer>();
  private questionsAsked = 0;
  /** Resolves `known`. It is set while a question is open. */
  private markKnown: (() => void) | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly platform: Platform,
  ) {}

  /** The workspace's folders, without those on a file system that this server cannot read. */
  get folders(): string[] {
    const { platform } = this;
    return this.folderUris
      .map((uri) => platform.pathOfUri(uri))
      .filter((folder) => !platform.files.isBuffer(folder));
  }

  /** The innermost of the workspace's folders that holds a file. */
  folderOf(file: string): string | undefined {
    const { files } = this.platform;
    const holders = this.folders.filter((folder) => isInside(files.path, folder, file));
    return holders.sort((a, b) => b.length - a.length)[0];
  }

  for(file: string): Required<Layer> {
    const own = this.byFolder.get(this.folderOf(file) ?? '');
    return {
      options: {},
      hints: DEFAULT_HINTS,
      ...this.layers.initial,
      ...this.layers.changed,
      ...own,
    };
  }

  /** Takes the `initializationOptions`, or the `hilo` section of changed settings. */
  take(layer: 'initial' | 'changed', section: unknown): void {
    // Some editors send all of their settings, or none, with nothing for HiLo among them.
    if (section === undefined || section === null) return;
    this.layers[layer] = this.layerOf(section);
    // A folder's own settings may be someone else's, so trust never comes with those.
    const { trusted } = section as ServerSettings;
    if (typeof trusted === 'boolean') this.trusted = trusted;
  }

  /** Asks the client for each folder's settings, and calls back if no later question has overtaken it. */
  ask(onAnswer: () => void): void {
    const question = ++this.questionsAsked;
    const scopes = [undefined, ...this.folderUris];
    if (!this.markKnown) this.known = new Promise((resolve) => (this.markKnown = resolve));
    void this.connection.workspace
      .getConfiguration(scopes.map((scopeUri) => ({ scopeUri, section: 'hilo' })))
      .then((sections: unknown[]) => {
        if (question !== this.questionsAsked) return;
        this.byFolder = new Map(
          scopes.map((uri, index) => [
            uri ? this.platform.pathOfUri(uri) : '',
            this.layerOf(sections[index]),
          ]),
        );
        onAnswer();
      })
      .catch(() => undefined)
      .then(() => {
        if (question !== this.questionsAsked) return;
        this.markKnown?.();
        this.markKnown = undefined;
      });
    const timeout = new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS));
    this.ready = Promise.race([this.known, timeout]);
  }

  /** Options may also stand in the section itself, as they do in VS Code's settings. */
  private layerOf(section: unknown): Layer {
    if (typeof section !== 'object' || section === null) return {};
    const isFlat = Object.keys(section).some((name) => name in OPTIONS);
    const { options = isFlat ? section : undefined, inlayHints } = section as ServerSettings;
    const layer: Layer = inlayHints ? { hints: { ...DEFAULT_HINTS, ...inlayHints } } : {};
    const picked = options && pickOptions(options);
    if (!picked) return layer;
    if ('options' in picked) return { ...layer, options: picked.options };
    // The log is for whoever reports a problem, so it stays in English.
    this.connection.console.error(ENGLISH.text(picked.problem((name) => `The setting ${name}`)));
    return layer;
  }
}
