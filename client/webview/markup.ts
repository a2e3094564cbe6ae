/** What a webview's markup is made of. */
import { fromTable, type Message } from '../../core/base/message';
import { l10n } from '../workspace/language';

export interface WebviewKind {
  /** The name of its feature's folder, and of its script and style in dist/. */
  name: string;
  title: Message;
  /** It must hold none of the user's text. */
  body: string;
}

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Words for a page's markup, in the editor's language. */
export function words(template: string): string {
  return escaped(l10n.text(fromTable(template)));
}
