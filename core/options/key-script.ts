/** The syntax of the option `keys`. */

export type KeyStep = { key: number } | { wait: number } | { end: true };

const NAMED_STEPS = new Map<string, KeyStep>([
  ['enter', { key: 0x0a }],
  ['tab', { key: 0x09 }],
  ['space', { key: 0x20 }],
  ['backspace', { key: 0x08 }],
  ['esc', { key: 0x1b }],
  ['end', { end: true }],
]);

export const KEY_NAMES = [...NAMED_STEPS.keys()];

/** Undefined if it is malformed. */
export function parseKeyScript(text: string): KeyStep[] | undefined {
  const steps: KeyStep[] = [];
  for (const [piece, name] of text.matchAll(/\{\{|\{([^}]*)\}?|[^{]+/g)) {
    if (name === undefined) {
      const typed = new TextEncoder().encode(piece === '{{' ? '{' : piece);
      for (const key of typed) steps.push({ key });
      continue;
    }
    const step = /^\d+$/.test(name) ? { wait: Number(name) } : NAMED_STEPS.get(name.toLowerCase());
    if (!step || !piece.endsWith('}')) return undefined;
    steps.push(step);
  }
  return steps;
}
