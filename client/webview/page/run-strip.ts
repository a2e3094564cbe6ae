import type { RunStrip } from '../protocol';

export function showRunStrip(strip: RunStrip | null): void {
  const bar = document.getElementById('run-strip');
  if (!bar) return;
  const text = Object.assign(document.createElement('span'), { textContent: strip?.text });
  const links = (strip?.actions ?? []).map(({ command, label }) =>
    Object.assign(document.createElement('a'), { href: `command:${command}`, textContent: label }),
  );
  bar.hidden = !strip;
  bar.classList.toggle('warning', strip?.isWarning === true);
  bar.replaceChildren(text, ...links);
}
