import { UserError } from '../../base/user-error';

export class WatchError extends UserError {}

/** One that depends on the machine's state, so that the same expression may work at another time. */
export class ValueError extends WatchError {}
