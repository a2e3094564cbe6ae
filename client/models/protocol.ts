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

export type FromView =
  | { kind: 'ready' | 'heatMap' }
  | { kind: 'tab'; tab: Tab }
  | { kind: 'step'; backwards: boolean }
  | { kind: 'settings'; changes: Options; cleared: ('icache' | 'dcache')[] }
  | { kind: 'reveal'; place: SourceLine };

export interface ToView {
  picture: ModelsViewModel | undefined;
  tab: Tab;
  canStep: boolean;
  hasHeatMap: boolean;
}
