/** What the views share in dealing with their pages and with the extension. */
import { KEEP_FOCUS, STRIP_REQUEST, type StripMessage } from '../protocol';
import { showRunStrip } from './run-strip';

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

export function element<Kind extends Element>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no element "${id}".`);
  return found;
}

/** Strings among the children stay text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function draw(
  tag: keyof SVGElementTagNameMap,
  attributes: Record<string, string | number> = {},
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export interface Connection<Sent, Received> {
  post: (message: Sent) => void;
  listen: (receive: (message: Received) => void) => void;
}

export function connect<Sent, Received extends object>(): Connection<Sent, Received> {
  const api = acquireVsCodeApi();
  let lastFocused: EventTarget | null = null;
  window.addEventListener('focusin', ({ target }) => (lastFocused = target));
  window.addEventListener('keydown', (event) => {
    if (event.key !== 'F10' && event.key !== 'F11') return;
    // VS Code gets these keys too, and steps. A browser would also open its menu or fill the screen.
    event.preventDefault();
    api.postMessage(KEEP_FOCUS);
  });
  function takeFocusBack(): void {
    const target = lastFocused;
    window.focus();
    if (target instanceof HTMLElement) target.focus({ preventScroll: true });
  }
  type Message = Received | StripMessage | typeof KEEP_FOCUS;
  return {
    post: (message) => api.postMessage(message),
    listen(receive) {
      window.addEventListener('message', ({ data }: MessageEvent<Message>) => {
        if (data === KEEP_FOCUS) takeFocusBack();
        else if ('runStrip' in data) showRunStrip(data.runStrip);
        else receive(data);
      });
      api.postMessage(STRIP_REQUEST);
    },
  };
}
