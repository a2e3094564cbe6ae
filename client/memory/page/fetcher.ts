/** Keeps the grid filled. One query is out at a time, so a fast scroll builds up no queue. */
import type {
  TableAnswer,
  TableQuery,
  TableSettings,
} from '../../../core/debug/memory/tables/table-protocol';
import type { Grid } from './grid';

/** What a fetch should do besides getting the rows that are in sight. */
export interface FetchOptions extends Pick<TableQuery, 'goTo' | 'showsStackPointer'> {
  /** Leaves the place in the old table behind. */
  startsAtTop?: boolean;
  /** Called once the rows are drawn. */
  afterwards?: () => void;
}

const FIRST_SETTINGS: TableSettings = {
  inHex: ['raw'],
  rawType: 'word',
  labelTypes: [],
  expanded: [],
};

export class Fetcher {
  settings = FIRST_SETTINGS;
  private asked: { query: TableQuery; options: FetchOptions; top: number } | undefined;
  private next: FetchOptions | undefined;

  constructor(
    private readonly grid: Grid,
    private readonly send: (query: TableQuery) => void,
  ) {}

  get isBusy(): boolean {
    return this.asked !== undefined;
  }

  fetch(options: FetchOptions = {}): void {
    if (this.asked) return void (this.next = { ...this.next, ...options });
    const { grid, settings } = this;
    const { goTo, showsStackPointer, startsAtTop } = options;
    const place = startsAtTop ? { top: 0 } : { top: grid.top, anchor: grid.anchor };
    const { width, height } = grid;
    const query = { settings, width, height, ...place, goTo, showsStackPointer };
    this.asked = { query, options, top: grid.top };
    this.send(query);
  }

  change(changes: Partial<TableSettings>, options?: FetchOptions): void {
    this.settings = { ...this.settings, ...changes };
    this.fetch(options);
  }

  reset(): void {
    this.settings = { ...FIRST_SETTINGS };
    this.fetch({ startsAtTop: true });
  }

  receive(answer: TableAnswer | undefined): void {
    if (!this.asked) return;
    const { query, options, top } = this.asked;
    // The user may have chosen other settings meanwhile, and then the answer is of no use.
    const isCurrent = query.settings === this.settings;
    if (isCurrent) {
      this.settings = answer?.settings ?? this.settings;
      this.grid.load(answer, (answer?.top ?? 0) - top);
    }
    const next = isCurrent ? this.next : { startsAtTop: options.startsAtTop, ...this.next };
    this.asked = this.next = undefined;
    if (next || this.grid.needsRows) this.fetch(next);
    if (isCurrent && answer) options.afterwards?.();
  }
}
