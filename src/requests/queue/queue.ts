import { MAX_REQUEST_BYTES, sizeOf } from '../../protocol/read-page-message.ts';
import { areRelated, type Caller } from '../../protocol/sender.ts';
import { openShelf, type Shelf } from '../shelf.ts';
import type { AlertContent, Answered, SigningCall, Waiting } from './call.ts';

/** Enough for a dapp that asks for its signatures all at once, and few enough to reject by hand. */
export const MAX_PER_SITE = 20;
const MAX_WAITING = 100;

export const calls: Shelf<Waiting | Answered> = openShelf('session', 'call');

let lastSerial = 0;

/** Grows from one worker to the next too, so that a revision never comes to mean other bytes. */
export function nextSerial(): number {
  lastSerial = Math.max(lastSerial + 1, Date.now() * 1_000);
  return lastSerial;
}

export function waiting(): Waiting[] {
  return calls
    .all()
    .filter((call) => call.kind !== 'answered')
    .sort((a, b) => a.place - b.place);
}

/** The review window shows the first of these. */
export function waitingForUser(): Waiting[] {
  return waiting().filter((call) => !isAutomatic(call));
}

/** They are judged one at a time, as each must know of those before it, but never wait behind a review. */
export function nextAutomatic(): SigningCall | undefined {
  return waiting().find((call): call is SigningCall => isAutomatic(call));
}

export function hasRoom(caller: Caller, bytes: number): boolean {
  const all = waiting();
  const own = all.filter((call) => areRelated(call.caller, caller));
  const ownBytes = own.reduce(
    (sum, call) => sum + (call.kind === 'signing' ? sizeOf(call.request) : 0),
    bytes,
  );
  return all.length < MAX_WAITING && own.length < MAX_PER_SITE && ownBytes <= 2 * MAX_REQUEST_BYTES;
}

/** Goes to the front, as a wallet's prompt may be open right now. A site has one of each kind at most. */
export async function raiseAlert(
  caller: Caller,
  wallet: string,
  alert: AlertContent['alert'],
  detail: string | null,
): Promise<void> {
  const isRaised = waiting().some(
    (call) => call.kind === 'alert' && call.content.alert === alert && areRelated(call.caller, caller),
  );
  if (isRaised) return;
  const revision = nextSerial();
  await calls.put({
    kind: 'alert',
    id: `alert-${revision}`,
    at: Date.now(),
    caller,
    wallet,
    place: -revision,
    revision,
    content: { state: 'alert', alert, detail },
  });
}

function isAutomatic(call: Waiting): boolean {
  return call.kind === 'signing' && call.automatic;
}
