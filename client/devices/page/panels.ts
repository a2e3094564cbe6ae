import type { DeviceInput, PanelState } from '../../../core/base/device-protocol';
import { create, draw, element } from '../../webview/page/dom';
import { keypad } from '../../webview/page/keypad';
import { l10n } from '../../webview/page/language';

/** Segments a to g and the point, in the order of their bits. */
const SEGMENTS = [
  'M14 6h32',
  'M52 12v32',
  'M52 56v32',
  'M14 94h32',
  'M8 56v32',
  'M8 12v32',
  'M14 50h32',
  'M64 94h0.1',
];
const BITS = Array.from({ length: 16 }, (_, index) => index);

function digitLabel(side: number, bits: number): string {
  const lit = 'a b c d e f g .'.split(' ').filter((_, bit) => (bits >> bit) & 1);
  const segments = lit.join(' ') || l10n.t('none');
  return side === 0
    ? l10n.t('Left digit. Lit segments: {segments}', { segments })
    : l10n.t('Right digit. Lit segments: {segments}', { segments });
}

/** The Digital Lab, and the row of LEDs and switches. */
export class Panels {
  private readonly lab = element('lab', HTMLElement);
  private readonly board = element('board', HTMLElement);
  private readonly digits = [0, 1].map(() => SEGMENTS.map((d) => draw('path', { d })));
  private readonly showPressed: (pressed: number | undefined) => void;
  private readonly leds = BITS.map((bit) =>
    create('span', { className: 'led', role: 'img', title: l10n.t('LED {bit}', { bit }) }),
  );
  private readonly switches = BITS.map((bit) =>
    create('input', { type: 'checkbox', ariaLabel: l10n.t('Switch {bit}', { bit }) }),
  );
  private shownSwitches: number | undefined;

  constructor(send: (input: DeviceInput) => void) {
    element('digits', HTMLElement).append(
      ...this.digits.map((paths) => draw('svg', { viewBox: '0 0 70 100', role: 'img' }, ...paths)),
    );
    this.showPressed = keypad(element('keypad', HTMLElement), send);
    this.board.append(
      ...BITS.toReversed().map((bit) =>
        create('label', {}, this.leds[bit] ?? '', this.switches[bit] ?? '', String(bit)),
      ),
    );
    this.board.addEventListener('change', () => {
      const value = this.switches.reduce(
        (all, { checked }, bit) => all | (Number(checked) << bit),
        0,
      );
      send({ kind: 'switches', value });
    });
  }

  show({ lab, board }: PanelState): void {
    this.lab.hidden = !lab;
    this.board.hidden = !board;
    const light = (lamps: readonly Element[], bits = 0): void =>
      lamps.forEach((lamp, bit) => lamp.classList.toggle('isLit', ((bits >> bit) & 1) !== 0));
    this.digits.forEach((segments, side) => {
      const bits = lab?.digits[side] ?? 0;
      light(segments, bits);
      segments[0]?.parentElement?.setAttribute('aria-label', digitLabel(side, bits));
    });
    this.showPressed(lab?.pressed);
    light(this.leds, board?.leds);
    for (const [bit, led] of this.leds.entries())
      led.ariaLabel = led.classList.contains('isLit')
        ? l10n.t('LED {bit}, on', { bit })
        : l10n.t('LED {bit}, off', { bit });
    // An answer that was already on its way must not undo a click.
    if (board?.switches === this.shownSwitches) return;
    const value = (this.shownSwitches = board?.switches) ?? 0;
    this.switches.forEach((box, bit) => (box.checked = ((value >> bit) & 1) !== 0));
  }
}
