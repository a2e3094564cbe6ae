/** The speeds on offer, which the command and the view name alike. */
import { type Message, msg } from '../../core/base/message';
import { MARS_SPEED, type SpeedChoice } from '../../core/options/speeds';

export const SPEEDS: readonly SpeedChoice[] = [
  'automatic',
  'full',
  MARS_SPEED,
  1_000_000,
  1000,
  10,
  2,
];

export function speedName(choice: SpeedChoice): Message {
  if (choice === 'automatic') return msg('Automatic speed');
  if (choice === 'full') return msg('Full speed');
  if (choice === MARS_SPEED) return msg("MARS's speed");
  return msg('{count:number} a second', { count: choice });
}
