import type { Host } from '../core/base/host';

/** Nobody watches, every answer is "1", and time passes only in the program's own eyes. */
export function unattendedHost(): Host {
  let now = 0;
  return {
    console: {
      write: () => true,
      readLine: () => Uint8Array.of(0x31, 0x0a),
      warn: () => true,
      readKey: () => Uint8Array.of(0x31),
    },
    files: {
      open: () => 'denied',
      read: () => 'failed',
      write: () => 'failed',
      close: () => true,
    },
    dialogs: { show: () => null },
    clock: {
      now: () => now++,
      sleep(milliseconds) {
        now += milliseconds;
        return true;
      },
    },
    devices: {
      isAttended: false,
      pollKey: () => Uint8Array.of(0x31),
      rest: () => true,
      play: () => undefined,
    },
    entropy: () => 1,
  };
}
