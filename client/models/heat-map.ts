import * as vscode from 'vscode';
import { groupBy } from '../../core/base/collections';
import { plural } from '../../core/base/message';
import type { Statistics } from '../../core/models/results';
import { COUNTED } from '../../core/models/tables';
import { nameOfDocument } from '../workspace/documents';
import { l10n } from '../workspace/language';
import { canonicalName } from '../workspace/names';

type Line = Statistics['lines'][number];

const OPACITIES = [0.06, 0.14, 0.24, 0.36];
/** As wide as a digit, so that the counts line up. */
const FIGURE_SPACE = '\u2007';

function decoration(style: vscode.DecorationRenderOptions): vscode.TextEditorDecorationType {
  const before = { color: new vscode.ThemeColor('editorCodeLens.foreground'), margin: '0 1ch 0 0' };
  return vscode.window.createTextEditorDecorationType({ isWholeLine: true, before, ...style });
}

function describe({ runs, instructions, stalls, misses }: Line): string {
  if (runs === 0) return l10n.t('Never run.');
  const costs = [
    COUNTED.instructions(instructions),
    COUNTED.stalls(stalls),
    COUNTED.misses(misses),
  ];
  return l10n.text(
    plural('Run 1 time: {costs}.', 'Run {count:number} times: {costs}.', { count: runs, costs }),
  );
}

/** Shows beside each line how often it ran, and shades it by the cycles that it took. */
export class HeatMap {
  private readonly shades = OPACITIES.map((opacity) =>
    decoration({ backgroundColor: `rgba(255, 120, 0, ${opacity})` }),
  );
  private readonly neverRun = decoration({
    opacity: '0.5',
    overviewRulerColor: new vscode.ThemeColor('disabledForeground'),
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  });
  private readonly noCode = decoration({});
  private byFile = new Map<string, Line[]>();
  private readonly subscriptions = [
    vscode.window.onDidChangeVisibleTextEditors(() => this.paint()),
    // The counts are for lines that may no longer be there.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.byFile.delete(nameOfDocument(document))) this.paint();
    }),
  ];

  show(lines: readonly Line[]): void {
    const byName = groupBy(lines, ({ file }) => file);
    this.byFile = new Map(Array.from(byName, ([file, own]) => [canonicalName(file), own]));
    this.paint();
  }

  dispose(): void {
    vscode.Disposable.from(...this.kinds, ...this.subscriptions).dispose();
  }

  private get kinds(): vscode.TextEditorDecorationType[] {
    return [...this.shades, this.neverRun, this.noCode];
  }

  private paint(): void {
    const all = [...this.byFile.values()].flat();
    const cost = ({ instructions, stalls }: Line): number => instructions + stalls;
    const hottest = all.reduce((most, line) => Math.max(most, cost(line)), 1);
    const width = l10n.number(all.reduce((most, { runs }) => Math.max(most, runs), 0)).length + 1;
    const kindOf = (line: Line | undefined): vscode.TextEditorDecorationType | undefined => {
      if (!line) return this.noCode;
      const share = Math.sqrt(cost(line) / hottest);
      return line.runs === 0 ? this.neverRun : this.shades[Math.ceil(share * OPACITIES.length) - 1];
    };
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const counts = new Map(
        this.byFile.get(nameOfDocument(document))?.map((line) => [line.line - 1, line]),
      );
      const rows = Array.from(
        { length: counts.size > 0 ? document.lineCount : 0 },
        (_, row) => row,
      );
      const byKind = groupBy(rows, (row) => kindOf(counts.get(row)));
      const optionsFor = (row: number): vscode.DecorationOptions => {
        const line = counts.get(row);
        const contentText = (line ? `${l10n.number(line.runs)}×` : '').padStart(
          width,
          FIGURE_SPACE,
        );
        return {
          range: document.lineAt(row).range,
          hoverMessage: line && describe(line),
          renderOptions: { before: { contentText } },
        };
      };
      for (const kind of this.kinds)
        editor.setDecorations(kind, (byKind.get(kind) ?? []).map(optionsFor));
    }
  }
}
