import { localiserFor } from '../platform/node/translations';

/** Scripts read what `hilo mars` and `hilo spim` print, so those two always speak English. */
const isImitation = process.argv[2] === 'mars' || process.argv[2] === 'spim';

export const l10n = localiserFor(isImitation ? undefined : process.env.HILO_LANGUAGE);
