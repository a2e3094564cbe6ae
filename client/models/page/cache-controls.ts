/** The controls of one cache. */
import { msg, sentences } from '../../../core/base/message';
import {
  cacheProblem,
  type CacheSettings,
  formatCache,
  parseCache,
  REPLACEMENTS,
} from '../../../core/options/models';
import { element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import type { CacheName } from '../protocol';

const FIRST_CACHE = '256:16:2';
const KILOBYTE = 1024;
/** The value of the choice of ways that makes the cache fully associative. */
const ALL_WAYS = 'all';

function powersOfTwo(first: number, last: number): number[] {
  return Array.from({ length: Math.log2(last / first) + 1 }, (_, index) => first * 2 ** index);
}

function bytesLabel(bytes: number): string {
  return bytes % KILOBYTE === 0
    ? l10n.t('{count} KB', { count: bytes / KILOBYTE })
    : l10n.t('{count} bytes', { count: bytes });
}

function waysLabel(ways: number): string {
  return ways === 1 ? l10n.t('1 (direct)') : String(ways);
}

const NUMBERS = {
  size: { usual: powersOfTwo(16, 256 * KILOBYTE), label: bytesLabel },
  blockSize: { usual: powersOfTwo(4, 256), label: bytesLabel },
  ways: { usual: powersOfTwo(1, 16), label: waysLabel },
};

export class CacheControls {
  private readonly fields: HTMLFieldSetElement;
  private readonly isOn: HTMLInputElement;
  /** The option's text that the controls were last set to, or gave. */
  private known: string | undefined;

  /** `change` gets the option's text, or null for no cache. It is not called for an impossible one. */
  constructor(name: CacheName, change: (text: string | null) => void) {
    this.fields = element(name, HTMLFieldSetElement);
    this.isOn = this.part('[name=isOn]', HTMLInputElement);
    this.set(FIRST_CACHE);
    this.fields.addEventListener('change', () => {
      if (!this.check()) return;
      this.known = this.isOn.checked ? formatCache(this.settings) : undefined;
      change(this.known ?? null);
    });
  }

  /** A combination that is not possible stays, so that the user can go on to mend it. */
  show(text: string | undefined): void {
    if (text === this.known) return;
    this.known = text;
    this.isOn.checked = text !== undefined;
    if (text !== undefined) this.set(text);
    this.check();
  }

  private get settings(): CacheSettings {
    const value = (name: string): string | undefined => this.select(name)?.value;
    const [size, blockSize] = [Number(value('size')), Number(value('blockSize'))];
    return {
      size,
      blockSize,
      ways: value('ways') === ALL_WAYS ? size / blockSize : Number(value('ways')),
      replacement: REPLACEMENTS.find((name) => name === value('replacement')) ?? 'lru',
      writesThrough: value('write') === 'through',
      allocatesOnWrite: value('writeMiss') !== 'bypass',
    };
  }

  /** Shows the controls that apply, and any problem with them. Returns whether there is none. */
  private check(): boolean {
    const problem = this.isOn.checked ? cacheProblem(this.settings) : undefined;
    this.part('.shape', HTMLElement).hidden = !this.isOn.checked;
    this.part('[data-results]', HTMLElement).hidden = problem !== undefined;
    this.part('.problem', HTMLElement).textContent = problem
      ? l10n.text(sentences(problem, msg('Until then, the last possible settings apply.')))
      : '';
    return !problem;
  }

  /** A number that is none of the usual ones, such as 3 ways, becomes one more choice. */
  private set(text: string): void {
    const cache = parseCache(text);
    if (!cache) return;
    for (const name of ['size', 'blockSize', 'ways'] as const) {
      const { usual, label } = NUMBERS[name];
      const values = [...new Set([...usual, cache[name]])].sort((a, b) => a - b);
      this.select(name)?.replaceChildren(
        ...values.map((each) => new Option(label(each), String(each))),
      );
    }
    this.select('ways')?.append(new Option(l10n.t('All (1 set)'), ALL_WAYS));
    const { writesThrough, allocatesOnWrite, ...others } = cache;
    const write = writesThrough ? 'through' : 'back';
    const writeMiss = allocatesOnWrite ? 'allocate' : 'bypass';
    for (const [name, value] of Object.entries({ ...others, write, writeMiss })) {
      const select = this.select(name);
      if (select) select.value = String(value);
    }
  }

  /** An instruction cache has no controls for writes. */
  private select(name: string): HTMLSelectElement | null {
    return this.fields.querySelector(`select[name=${name}]`);
  }

  private part<Kind extends Element>(selector: string, kind: new () => Kind): Kind {
    const found = this.fields.querySelector(selector);
    if (!(found instanceof kind)) throw new Error(`A cache's controls have no "${selector}".`);
    return found;
  }
}
