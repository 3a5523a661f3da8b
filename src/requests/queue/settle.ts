import type { Approved } from '../../guard/approved.ts';
import { withDeadlinesMoved } from '../../guard/fit/deadlines.ts';
import type { WorkerAnswer } from '../../protocol/page-messages.ts';
import { areRelated } from '../../protocol/sender.ts';
import { recordCall, rejectedBecause } from '../activity.ts';
import { type Flight, handOver, legsOf } from '../flights/flight.ts';
import { flights } from '../flights/flights.ts';
import { refusal } from '../policy.ts';
import type { SigningCall, Waiting } from './call.ts';
import { deliver } from './lines.ts';
import { calls, raiseAlert, waiting } from './queue.ts';

/** In the words that wallets use, which some dapps look for. */
const USER_REJECTED: WorkerAnswer = { type: 'reject', message: 'User rejected the request.' };

/** With the code and the words of a node's preflight, which dapps answer with a new blockhash. */
const EXPIRED: WorkerAnswer = {
  type: 'reject',
  code: -32002,
  message:
    'Blockhash not found: the transaction expired before it was signed. Try again with a new blockhash.',
};

export const STORAGE_FULL = 'its storage is full or cannot be written';
export const PAGE_LEFT = 'the page was left or closed';

/** By the user, or by Lightkeeper where there is a `why`. An alert is simply dismissed. */
export async function reject(call: Waiting, why?: string): Promise<void> {
  if (call.kind === 'alert') return calls.remove(call.id);
  await recordCall(call, why ? rejectedBecause(why) : { state: 'rejected', by: 'user', reason: null });
  await answer(call, why ? refusal(why) : USER_REJECTED);
}

/** The blockhash is never renewed, since the dapp may be watching the old one. It is told at once, and so is the user. */
export async function expire(call: SigningCall): Promise<void> {
  await raiseAlert(call.caller, call.wallet, 'expired', null).catch(console.error);
  await recordCall(call, rejectedBecause('it expired before it was signed'));
  await answer(call, EXPIRED);
}

/** Once a site has asked again, word of its last try would only be in the way. */
export async function dropRetried(): Promise<void> {
  const all = waiting();
  for (const alert of all.filter((it) => it.kind === 'alert' && it.content.alert === 'expired')) {
    const isRetry = ({ kind, at, caller }: Waiting): boolean =>
      kind === 'signing' && at >= alert.at && areRelated(caller, alert.caller);
    if (all.some(isRetry)) await calls.remove(alert.id);
  }
}

export async function rejectAll(all: readonly Waiting[], why?: string): Promise<void> {
  for (const call of all) await reject(call, why);
}

export async function answer({ id }: Waiting, given: WorkerAnswer): Promise<void> {
  await calls.put({ kind: 'answered', id, at: Date.now(), answer: given }).catch(() => calls.remove(id));
  deliver(id, given);
}

/** Gives the wallet the guarded bytes of the call's preview. */
export function approve(call: SigningCall, previewed: readonly Approved[], bundled: boolean): Promise<void> {
  const waited = Math.max(0, Math.floor((Date.now() - (call.previewed?.at ?? Infinity)) / 1_000));
  const guarded = previewed.map((each) => withDeadlinesMoved(each, waited));
  const handed = guarded.map(({ bytes }) => bytes);
  return depart(call, bundled ? 'bundle' : 'assertions', handed, guarded);
}

/** Gives the wallet the dapp's own bytes. Without a preview their network is unknown, and they cannot be followed. */
export function signUnguarded(call: SigningCall): Promise<void> {
  const preview = call.previewed?.preview;
  const handed = call.request.inputs.map(({ transaction }) => transaction);
  return depart(call, 'none', handed, preview?.state === 'ready' ? preview.unguarded : []);
}

/** Storing the flight is the one step that approves: a worker stopped before it asks again, and after it answers again. */
async function depart(
  call: SigningCall,
  guard: Flight['guard'],
  handed: readonly Uint8Array[],
  approved: readonly Approved[],
): Promise<void> {
  const { id, caller, wallet, request } = call;
  const legs = legsOf(
    approved,
    guard === 'bundle' ? handed : request.inputs.map(({ transaction }) => transaction),
  );
  const flight: Flight = { id, at: Date.now(), caller, wallet, guard, handed, reportedAt: null, legs };
  const unfollowed = {
    state: 'unknown',
    reason: 'It was signed without a preview, so it was not followed.',
  } as const;
  await recordCall(call, legs.length > 0 ? { state: 'pending' } : unfollowed, guard !== 'none');
  try {
    await flights.put(flight);
  } catch {
    return reject(call, STORAGE_FULL);
  }
  deliver(id, handOver(flight));
  await calls.remove(id);
}
