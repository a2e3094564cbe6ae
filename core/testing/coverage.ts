import { lineOf } from '../base/source';
import type { Engine } from '../engine/engine';
import { sitesOf } from '../program/statement';
import type { Coverage } from './results';

/** Gathers which lines have run. The engine knows that anyway, so it does not slow a run. */
export class CoverageCollector {
  private readonly files = new Map<string, Map<number, boolean>>();

  add({ machine, code }: Engine): void {
    for (const statement of machine.program.sourceMap.statements) {
      if (statement.kind !== 'instruction') continue;
      const { address } = statement;
      const hasRun =
        (code.peek(address)?.heat ?? 0) > 0 ||
        (address === machine.pc && machine.exitCode === undefined);
      for (const { span } of sitesOf(statement)) {
        const lines = this.files.get(span.source.path) ?? new Map<number, boolean>();
        const line = lineOf(span) + 1;
        this.files.set(span.source.path, lines.set(line, hasRun || lines.get(line) === true));
      }
    }
  }

  coverage(nameOf: (file: string) => string): Coverage {
    const entries = Array.from(this.files, ([file, lines]) => {
      const those = (haveRun: boolean): number[] =>
        [...lines.keys()].filter((line) => lines.get(line) === haveRun).sort((a, b) => a - b);
      return [nameOf(file), { run: those(true), neverRun: those(false) }] as const;
    });
    return Object.fromEntries(entries);
  }
}
