/** What the pipeline view and the extension say to each other. */
import type { SourceLine } from '../../core/base/source';
import type { ModelsViewModel } from '../../core/models/results';
import type { Options } from '../../core/options/schema';

export const TABS = {
  pipeline: 'Pipeline',
  caches: 'Caches',
  branches: 'Branches',
  statistics: 'Statistics',
};
export type Tab = keyof typeof TABS;

export type CacheName = 'icache' | 'dcache';

/** The options that the user has changed in the view. A cache that is null is off. */
export type ChosenSettings = Omit<Options, CacheName> & Partial<Record<CacheName, string | null>>;

export type FromView =
  | { kind: 'ready' | 'heatMap' }
  | { kind: 'tab'; tab: Tab }
  | { kind: 'step'; backwards: boolean }
  | { kind: 'settings'; changes: ChosenSettings }
  | { kind: 'reveal'; place: SourceLine };

export interface ToView {
  picture: ModelsViewModel | undefined;
  chosen: ChosenSettings;
  tab: Tab;
  /** Undefined if there is no run. */
  state: 'running' | 'paused' | 'finished' | undefined;
  canStep: boolean;
  /** Whether a step by cycle is under way. */
  isStepping: boolean;
  /** Whether the run is being replayed for the models, so that the picture is out of date. */
  isReplaying: boolean;
  hasHeatMap: boolean;
}
