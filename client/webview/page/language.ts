import { type Bundle, Localiser } from '../../../core/base/localiser';

const { lang, dataset } = document.documentElement;

/** The extension puts its translations in the page. */
export const l10n = new Localiser(
  lang,
  (JSON.parse(dataset.translations ?? 'null') as Bundle | null) ?? undefined,
);
