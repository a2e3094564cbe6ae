import type { Focus } from '../../inspection/backtrace';
import type { Machine } from '../../machine/machine';
import type { SourceMap } from '../../program/source-map';
import {
  firstNewLevel,
  type PlacedStatement,
  sitesOf,
  type SourceSite,
} from '../../program/statement';

/** Where the user sees the program to be. Inside a macro, one address is on several lines at once. */
export class SourceFocus {
  current: Focus;

  constructor(
    private readonly machine: Machine,
    private readonly map: SourceMap,
  ) {
    this.current = { address: machine.pc, level: 0 };
  }

  /** The macro calls and the line at the focus, and which of them is shown. */
  get position(): { sites: SourceSite[]; level: number } {
    const sites = this.sitesAt(this.current.address);
    return { sites, level: Math.min(this.current.level, Math.max(sites.length - 1, 0)) };
  }

  /** The statement whose first instruction the PC is at. */
  get startingStatement(): PlacedStatement | undefined {
    const statement = this.map.statementAt(this.machine.pc);
    return statement?.address === this.machine.pc ? statement : undefined;
  }

  /** Level 0 shows the outermost macro call, and `Infinity` the instruction's own line. */
  showPc(level: number): void {
    this.current = { address: this.machine.pc, level };
  }

  /** Shows the outermost of the PC's sites that is not among those from before a step. */
  showNewSite(before: readonly SourceSite[]): void {
    this.showPc(Math.max(firstNewLevel(this.sitesAt(this.machine.pc), before), 0));
  }

  sitesAt(address: number): SourceSite[] {
    const statement = this.map.statementAt(address);
    return statement ? sitesOf(statement) : [];
  }
}
