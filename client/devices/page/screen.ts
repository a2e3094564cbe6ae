import { fromBase64 } from '../../../core/base/base64';
import { hex } from '../../../core/base/numbers';
import { type DisplaySettings, formatDisplay, parseDisplay } from '../../../core/options/display';
import type { DevicesAnswer } from '../../../debugger/protocol';
import { create, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';

const FIELDS = ['width', 'height', 'unitWidth', 'unitHeight', 'base'] as const;

/** The bitmap display and its settings. The canvas has a pixel for each word, and CSS enlarges it. */
export class Screen {
  readonly canvas = element('screen', HTMLCanvasElement);
  private readonly stage = element('stage', HTMLElement);
  private readonly zoom = element('zoom', HTMLSelectElement);
  private readonly context = this.canvas.getContext('2d', { willReadFrequently: true });
  private settings: DisplaySettings | undefined;
  private address = 0;

  /** `choose` hears of new settings, which are undefined if they are impossible. */
  constructor(choose: (settings: string | undefined) => void) {
    for (const name of FIELDS)
      element(name, HTMLInputElement).addEventListener('change', () =>
        choose(this.typedSettings()),
      );
    this.zoom.addEventListener('change', () => this.resize());
    new ResizeObserver(() => this.resize()).observe(this.stage);
    const pixel = element('pixel', HTMLElement);
    this.canvas.addEventListener(
      'mousemove',
      (event) => (pixel.textContent = this.describe(event)),
    );
    this.canvas.addEventListener('mouseleave', () => (pixel.textContent = ''));
  }

  async show(display: DevicesAnswer['display']): Promise<void> {
    const wasHidden = this.stage.hidden;
    this.stage.hidden = element('settings', HTMLElement).hidden = !display;
    if (!display) return;
    if (wasHidden) this.canvas.focus();
    this.address = display.address ?? 0;
    if (!this.settings || formatDisplay(this.settings) !== display.settings) {
      const settings = (this.settings = parseDisplay(display.settings));
      for (const name of FIELDS) element(name, HTMLInputElement).value = String(settings?.[name]);
      this.resize();
    }
    const bytes = display.png && fromBase64(display.png);
    if (!bytes) return;
    const picture = await createImageBitmap(new Blob([bytes]));
    this.canvas.width = picture.width;
    this.canvas.height = picture.height;
    this.context?.drawImage(picture, 0, 0);
    picture.close();
  }

  /** The picture at its full size, in base 64. */
  toPng(): string {
    const { unitWidth = 1, unitHeight = 1 } = this.settings ?? {};
    const [width, height] = [this.canvas.width * unitWidth, this.canvas.height * unitHeight];
    const full = create('canvas', { width, height });
    const context = full.getContext('2d');
    if (context) context.imageSmoothingEnabled = false;
    context?.drawImage(this.canvas, 0, 0, width, height);
    return full.toDataURL('image/png').split(',')[1] ?? '';
  }

  private typedSettings(): string | undefined {
    const [width, height, unitWidth, unitHeight, base] = FIELDS.map((name) =>
      element(name, HTMLInputElement).value.trim(),
    );
    const typed = parseDisplay(`${width}x${height}:${unitWidth}x${unitHeight}:${base}`);
    return typed && formatDisplay(typed);
  }

  private resize(): void {
    if (!this.settings) return;
    const { width, height, unitWidth, unitHeight } = this.settings;
    const { clientWidth, clientHeight } = this.stage;
    const room = Math.min((clientWidth - 8) / width, (clientHeight - 8) / height);
    // Units are evenest if each covers a whole number of the monitor's pixels, unless that wastes much room.
    const smallest = Math.min(unitWidth, unitHeight) * devicePixelRatio;
    const even = Math.floor(room * smallest) / smallest;
    const fitting = even >= 0.75 * room ? even : room;
    const scale = this.zoom.value === 'Fit' ? fitting : parseInt(this.zoom.value) / 100;
    this.canvas.style.width = `${(width - (width % unitWidth)) * scale}px`;
    this.canvas.style.height = `${(height - (height % unitHeight)) * scale}px`;
  }

  private describe({ offsetX, offsetY }: MouseEvent): string {
    const { width, height, clientWidth, clientHeight } = this.canvas;
    const x = Math.min(Math.floor((Math.max(offsetX, 0) / clientWidth) * width), width - 1);
    const y = Math.min(Math.floor((Math.max(offsetY, 0) / clientHeight) * height), height - 1);
    const [red = 0, green = 0, blue = 0] = this.context?.getImageData(x, y, 1, 1).data ?? [];
    const offset = 4 * (y * width + x);
    const colour = hex((red << 16) | (green << 8) | blue, 6);
    return l10n.t('({x}, {y}) at {address:hex}, base + {offset}, holds {colour}', {
      x,
      y,
      address: this.address + offset,
      offset,
      colour,
    });
  }
}
