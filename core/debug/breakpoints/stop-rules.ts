/** What a breakpoint does when it is reached: test a condition, count, and stop or log. */
import { lastIndexAtMost } from '../../base/collections';
import { joined, type Text } from '../../base/message';
import { withChosenFormat } from '../../inspection/formatting';
import type { ChosenFormats } from '../../inspection/number-formats';
import type { Inspected } from '../../inspection/variable';
import { WATCH_ERRORS } from '../values/messages';
import { checkExpression, evaluateNumber, evaluateWatch } from '../values/watch';
import { WatchError } from '../values/watch-error';

export interface StopRuleText {
  condition?: string;
  hitCondition?: string;
  /** Expressions in braces are replaced by their values. */
  logMessage?: string;
}

const HIT_TESTS: Record<string, (hits: number, bound: number) => boolean> = {
  '': (hits, bound) => hits === bound,
  '=': (hits, bound) => hits === bound,
  '==': (hits, bound) => hits === bound,
  '>': (hits, bound) => hits > bound,
  '>=': (hits, bound) => hits >= bound,
  '<': (hits, bound) => hits < bound,
  '<=': (hits, bound) => hits <= bound,
  '%': (hits, bound) => hits % bound === 0,
};

function hitTest(text: string): (hits: number) => boolean {
  const [, operator = '?', bound] = /^\s*([<>=%]*)\s*(\d+)\s*$/.exec(text) ?? [];
  const test = HIT_TESTS[operator];
  if (!test || (operator === '%' && Number(bound) === 0))
    throw new WatchError(WATCH_ERRORS.badHitCondition(text));
  return (hits) => test(hits, Number(bound));
}

export class StopRule {
  private readonly acceptsHit: ((hits: number) => boolean) | undefined;
  /** The instruction count of each hit, so that going back and forth counts none twice. */
  private readonly hits: number[] = [];

  /** The message's values are those of `logged`. Throws `WatchError` if the rule could never work. */
  constructor(
    private readonly inspected: Inspected,
    private readonly logged: Inspected,
    private readonly text: StopRuleText,
    private readonly formats: ChosenFormats,
    private readonly log: (line: Text) => void,
  ) {
    if (text.condition) checkExpression(inspected, text.condition);
    this.acceptsHit = text.hitCondition ? hitTest(text.hitCondition) : undefined;
  }

  /** Whether to stop here. A search backwards only looks, and neither counts nor logs. */
  reached(direction: 'forwards' | 'backwards'): boolean {
    const { logMessage } = this.text;
    if (!this.holds(direction) || !this.isWantedHit(direction)) return false;
    if (!logMessage) return true;
    if (direction === 'forwards')
      this.log(
        joined(
          ...logMessage
            .split(/\{(.*?)\}/)
            .map((piece, index) => (index % 2 ? this.valueOf(piece) : piece)),
        ),
      );
    return false;
  }

  /** A condition that cannot be worked out stops the program, so that it is not overlooked. */
  private holds(direction: string): boolean {
    const { condition } = this.text;
    try {
      return !condition || evaluateNumber(this.inspected, condition) !== 0;
    } catch (error) {
      if (!(error instanceof WatchError)) throw error;
      if (direction === 'forwards')
        this.log(WATCH_ERRORS.failedCondition(condition ?? '', error.explanation));
      return true;
    }
  }

  private isWantedHit(direction: string): boolean {
    if (!this.acceptsHit) return true;
    const { count } = this.inspected.machine;
    const earlier = lastIndexAtMost(this.hits, count - 1, (hit) => hit) + 1;
    if (direction === 'forwards') this.hits.splice(earlier, Infinity, count);
    return this.hits[earlier] === count && this.acceptsHit(earlier + 1);
  }

  private valueOf(expression: string): Text {
    try {
      const variable = evaluateWatch(this.logged, expression);
      return withChosenFormat(this.logged, variable, expression, this.formats).value;
    } catch (error) {
      if (error instanceof WatchError) return joined('<', error.explanation, '>');
      throw error;
    }
  }
}
