import fs from 'node:fs';
import path from 'node:path';
import { type Bundle, ENGLISH, Localiser } from '../../core/base/localiser';

/** Reads `l10n/bundle.l10n.LOCALE.json` from beside `dist`. `fr-CA` falls back on `fr`, and that on English. */
export function localiserFor(locale: string | undefined): Localiser {
  if (locale === undefined || !/^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(locale)) return ENGLISH;
  const tag = locale.toLowerCase();
  const file = path.join(__dirname, '../l10n', `bundle.l10n.${tag}.json`);
  if (fs.existsSync(file))
    return new Localiser(tag, JSON.parse(fs.readFileSync(file, 'utf8')) as Bundle);
  return tag.includes('-') ? localiserFor(tag.slice(0, tag.lastIndexOf('-'))) : ENGLISH;
}
