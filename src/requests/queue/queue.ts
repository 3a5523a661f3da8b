import { areRelated, type Caller } from '../../protocol/sender.ts';
import { openShelf, type Shelf } from '../shelf.ts';
import type { AlertContent, Answered, SigningCall, Waiting } from './call.ts';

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
