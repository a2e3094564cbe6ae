import { widthOf } from '../../core/base/text-width';

const ESCAPE = '\x1b';
const KEYS = {
  enter: '\r',
  backspace: '\x7f',
  delete: `${ESCAPE}[3~`,
  left: `${ESCAPE}[D`,
  right: `${ESCAPE}[C`,
  home: `${ESCAPE}[H`,
  end: `${ESCAPE}[F`,
  controlA: '\x01',
  controlD: '\x04',
  controlE: '\x05',
  controlH: '\b',
  controlU: '\x15',
};

/** Splits what a terminal sends into keys: escape sequences, line endings and characters. */
export function splitKeys(data: string): string[] {
  const keys = data.match(new RegExp(`${ESCAPE}[[O][\\d;]*[~A-Za-z]|\\r\\n|[^]`, 'gu')) ?? [];
  return keys.map((key) => (key === '\r\n' || key === '\n' ? KEYS.enter : key));
}

function isTypable(key: string): boolean {
  return !/\p{Cc}/u.test(key);
}

/** What a key did: what to show for it, and the input that it completed, if any. */
export interface KeyResult {
  echo: string;
  input?: { text?: string };
}

/** A single key is sent at once, as MARS does for read-character. */
export function pressAlone(key: string): KeyResult {
  if (key === KEYS.enter) return { echo: '\r\n', input: { text: '\n' } };
  if (key === KEYS.controlD) return { echo: '', input: {} };
  return isTypable(key) ? { echo: key, input: { text: key } } : { echo: '' };
}

/** The line that the user is typing. It knows nothing of VS Code. */
export class LineEditor {
  private characters: string[] = [];
  private cursor = 0;

  press(key: string): KeyResult {
    const { characters, cursor } = this;
    switch (key) {
      case KEYS.enter: {
        const echo = `${this.edit(cursor, cursor, [], characters.length)}\r\n`;
        this.characters = [];
        this.cursor = 0;
        return { echo, input: { text: `${characters.join('')}\n` } };
      }
      case KEYS.controlD:
        return characters.length === 0 ? { echo: '', input: {} } : this.press(KEYS.delete);
      case KEYS.backspace:
      case KEYS.controlH:
        return { echo: cursor === 0 ? '' : this.edit(cursor - 1, cursor, [], cursor - 1) };
      case KEYS.delete:
        return { echo: this.edit(cursor, cursor + 1, [], cursor) };
      case KEYS.controlU:
        return { echo: this.edit(0, cursor, [], 0) };
      case KEYS.left:
        return this.moveTo(Math.max(cursor - 1, 0));
      case KEYS.right:
        return this.moveTo(Math.min(cursor + 1, characters.length));
      case KEYS.home:
      case KEYS.controlA:
        return this.moveTo(0);
      case KEYS.end:
      case KEYS.controlE:
        return this.moveTo(characters.length);
      default:
        return { echo: isTypable(key) ? this.edit(cursor, cursor, [key], cursor + 1) : '' };
    }
  }

  private moveTo(cursor: number): KeyResult {
    const start = Math.min(cursor, this.cursor);
    return { echo: this.edit(start, start, [], cursor) };
  }

  /** Replaces a stretch of the line, and returns what redraws it from there on. */
  private edit(start: number, end: number, inserted: string[], cursor: number): string {
    const back = (characters: readonly string[]): string =>
      '\b'.repeat(widthOf(characters.join('')));
    const toStart = back(this.characters.slice(start, this.cursor));
    const removed = this.characters.splice(start, end - start, ...inserted);
    const blanks = Array.from({ length: widthOf(removed.join('')) }, () => ' ');
    this.cursor = cursor;
    const redrawn = [...this.characters.slice(start), ...blanks];
    return toStart + redrawn.join('') + back(redrawn.slice(cursor - start));
  }
}
