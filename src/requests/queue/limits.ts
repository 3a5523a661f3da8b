import { MAX_REQUEST_BYTES, sizeOf } from '../../protocol/read-page-message.ts';
import { areRelated, type Caller } from '../../protocol/sender.ts';
import type { Waiting } from './call.ts';

/** Enough for a dapp that asks for its signatures all at once, and few enough to reject by hand. */
export const MAX_PER_SITE = 20;
const MAX_WAITING = 100;

/** No one site may fill the session's storage, which would refuse every other's requests. */
const MAX_BYTES_PER_SITE = 2 * MAX_REQUEST_BYTES;

export function hasRoom(waiting: readonly Waiting[], caller: Caller, bytes: number): boolean {
  const own = waiting.filter((call) => areRelated(call.caller, caller));
  const ownBytes = own.reduce(
    (sum, call) => sum + (call.kind === 'signing' ? sizeOf(call.request) : 0),
    bytes,
  );
  return waiting.length < MAX_WAITING && own.length < MAX_PER_SITE && ownBytes <= MAX_BYTES_PER_SITE;
}
