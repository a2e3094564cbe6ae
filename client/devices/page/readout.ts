import { clamp, hex } from '../../../core/base/numbers';
import { element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';

const ARROWS: Partial<Record<string, [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function unitAt(share: number, size: number): number {
  return clamp(Math.floor(share * size), 0, size - 1);
}

/** Says where a unit is in memory and what it holds. The pointer or the arrow keys choose it. */
export class Readout {
  private readonly text = element('pixel', HTMLElement);
  private readonly marker = element('marker', HTMLElement);
  private readonly context: CanvasRenderingContext2D | null;
  /** The unit's place, as a share of the width and of the height, so that it outlasts a resizing. */
  private place: { x: number; y: number; isMarked: boolean } | undefined;
  private address: number | undefined;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.context = canvas.getContext('2d', { willReadFrequently: true });
    canvas.addEventListener('mousemove', ({ offsetX, offsetY }) =>
      this.moveTo({
        x: offsetX / canvas.clientWidth,
        y: offsetY / canvas.clientHeight,
        isMarked: false,
      }),
    );
    canvas.addEventListener('mouseleave', () => this.moveTo(undefined));
    canvas.addEventListener('blur', () => this.moveTo(undefined));
    canvas.addEventListener('keydown', (event) => {
      const [right, down] = ARROWS[event.key] ?? [];
      if (right === undefined || down === undefined) return;
      event.preventDefault();
      const { x, y } = this.unit ?? { x: -right, y: -down };
      this.moveTo({
        x: (x + right + 0.5) / canvas.width,
        y: (y + down + 0.5) / canvas.height,
        isMarked: true,
      });
    });
  }

  /** Call after each picture. `address` is that of the first unit. */
  update(address: number | undefined): void {
    const { unit, marker, canvas } = this;
    this.address = address;
    marker.hidden = !this.place?.isMarked;
    if (!unit || address === undefined) return this.text.replaceChildren();
    const { x, y } = unit;
    const percent = (units: number, size: number): string => `${(100 * units) / size}%`;
    Object.assign(marker.style, {
      left: percent(x, canvas.width),
      top: percent(y, canvas.height),
      width: percent(1, canvas.width),
      height: percent(1, canvas.height),
    });
    const [red = 0, green = 0, blue = 0] = this.context?.getImageData(x, y, 1, 1).data ?? [];
    const offset = 4 * (y * canvas.width + x);
    const text = l10n.t('({x}, {y}) at {address:hex}, base + {offset}, holds {colour}', {
      x,
      y,
      address: address + offset,
      offset,
      colour: hex((red << 16) | (green << 8) | blue, 6),
    });
    if (this.text.textContent !== text) this.text.textContent = text;
  }

  private get unit(): { x: number; y: number } | undefined {
    const { place } = this;
    const { width, height } = this.canvas;
    return place && { x: unitAt(place.x, width), y: unitAt(place.y, height) };
  }

  private moveTo(place: Readout['place']): void {
    this.place = place;
    this.text.ariaLive = place?.isMarked ? 'polite' : 'off';
    this.update(this.address);
  }
}
