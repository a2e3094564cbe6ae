/** The requests that read and write bytes. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { fromBase64, toBase64 } from '../../core/base/base64';
import { msg } from '../../core/base/message';
import { unreadableLength, writableLength } from '../../core/debug/memory/memory-extents';
import { WATCH_ERRORS } from '../../core/debug/values/messages';
import { WatchError } from '../../core/debug/values/watch-error';
import { writeBytes } from '../../core/inspection/locations';
import { peekBytes } from '../../core/inspection/value-text';
import { addressOf, addressText } from '../client/addresses';
import { RequestError } from '../errors';
import type { Handler } from '../session';
import { applyEdit } from './editing';

/** More bytes than any view shows at once. The client can ask for the rest. */
const LARGEST_READ = 1 << 20;

export const MEMORY_REQUESTS: Record<string, Handler> = {
  readMemory(
    { run: { debuggee } },
    { memoryReference, offset, count }: Dap.ReadMemoryArguments,
  ): Dap.ReadMemoryResponse['body'] {
    const exact = addressOf(memoryReference, offset);
    const [address, wanted] = [Number(exact), Math.min(count, LARGEST_READ)];
    const bytes = address < 0 ? new Uint8Array(0) : peekBytes(debuggee, address, wanted);
    return {
      address: addressText(exact),
      data: toBase64(bytes),
      // The client skips so many, and reads on.
      unreadableBytes: unreadableLength(debuggee, address + bytes.length, wanted - bytes.length),
    };
  },

  writeMemory(
    session,
    { memoryReference, offset = 0, allowPartial, data }: Dap.WriteMemoryArguments,
  ): Dap.WriteMemoryResponse['body'] {
    const address = Number(addressOf(memoryReference, offset));
    const given = fromBase64(data);
    if (!given) throw new RequestError('badArguments', msg('The data must be in base 64.'));
    const length = writableLength(session.run.debuggee, address, given.length);
    if (length < given.length && !allowPartial)
      throw new RequestError('badArguments', WATCH_ERRORS.unwritable());
    try {
      if (length > 0) applyEdit(session, writeBytes(address, given.subarray(0, length)));
    } catch (error) {
      // A device refuses only once it is written to.
      throw error instanceof WatchError
        ? new RequestError('badArguments', error.explanation)
        : error;
    }
    return allowPartial ? { offset, bytesWritten: length } : { bytesWritten: length };
  },
};
