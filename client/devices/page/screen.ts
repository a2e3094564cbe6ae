import { type DisplaySettings, formatDisplay } from '../../../core/options/display';
import type { DevicesAnswer } from '../../../debugger/protocol';
import { create, element } from '../../webview/page/dom';
import { paint } from './picture';
import { Readout } from './readout';

/** The bitmap display. The canvas has a pixel for each word, and CSS enlarges it. */
export class Screen {
  readonly canvas = element('screen', HTMLCanvasElement);
  private readonly stage = element('stage', HTMLElement);
  private readonly zoom = element('zoom', HTMLSelectElement);
  private readonly readout = new Readout(this.canvas);
  private settings: DisplaySettings | undefined;

  constructor() {
    this.zoom.addEventListener('change', () => this.resize());
    new ResizeObserver(() => this.resize()).observe(this.stage);
  }

  async show(
    settings: DisplaySettings | undefined,
    { address, png }: Partial<NonNullable<DevicesAnswer['display']>> = {},
  ): Promise<void> {
    const { canvas } = this;
    this.stage.hidden = !settings;
    if (png) await paint(canvas, png);
    else if (address === undefined)
      canvas.getContext('2d')?.clearRect(0, 0, canvas.width, canvas.height);
    const isNew =
      settings && formatDisplay(settings) !== (this.settings && formatDisplay(this.settings));
    this.settings = settings;
    if (isNew) this.resize();
    this.readout.update(address);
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
}
