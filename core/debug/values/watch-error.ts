/** Its message is for the user. */
export class WatchError extends Error {}

/** One that depends on the machine's state, so that the same expression may work at another time. */
export class ValueError extends WatchError {}
