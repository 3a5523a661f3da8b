import { areRelated } from '../../protocol/sender.ts';
import { encode } from '../../settings/codec.ts';
import type { Settings } from '../../settings/settings.ts';
import { flights } from '../flights/flights.ts';
import { policyFor } from '../policy.ts';
import { spendingOf, whyNotAutomatic } from './automatic.ts';
import { isCurrent } from './basis.ts';
import { isExpired, type Previewed, type SigningCall } from './call.ts';
import { closingTimeOf } from './expiry.ts';
import { calls, nextSerial } from './queue.ts';
import { addToRun } from './run.ts';
import { approve, expire } from './settle.ts';
import { rememberNetwork } from './site-network.ts';
import { addSpending, spentBy } from './spending.ts';

/** Requests that cost the user nothing would otherwise pass without end, and each is stored. */
const MAX_UNSETTLED = 200;

/** Stores a finished preview for the review, or in automatic mode acts on it. */
export async function takePreview(
  before: SigningCall,
  previewed: Previewed,
  settings: Settings,
): Promise<void> {
  const isSame = encode(before.previewed?.preview) === encode(previewed.preview);
  const call = { ...before, previewed, revision: isSame ? before.revision : nextSerial() };
  if (isExpired(call) && closingTimeOf(call) !== null) return expire(before);
  if (!call.automatic || !isCurrent(call, settings)) return calls.put(call);

  const { preview } = previewed;
  const { mode, spendingLimit } = policyFor(settings, call.caller);
  if (mode !== 'automatic' || preview.state !== 'ready') return holdBack(call, null);
  const why = whyNotAutomatic(preview.review, spendingLimit, spentBy(call.caller));
  if (why || !preview.guarded) return holdBack(call, why);
  if (unsettledBy(call) >= MAX_UNSETTLED)
    return holdBack(call, 'many of this site’s transactions have yet to land');
  await addSpending(call.caller, spendingOf(preview.review));
  await addToRun(call.caller, preview);
  await approve(call, preview.guarded, false);
  await rememberNetwork(call, settings);
}

/** It joins the back of the queue, so as not to replace what the user is reading. */
function holdBack(call: SigningCall, why: string | null): Promise<void> {
  return calls.put({ ...call, automatic: false, heldBack: why, place: nextSerial() });
}

function unsettledBy({ caller }: SigningCall): number {
  const own = flights.all().filter((flight) => areRelated(flight.caller, caller));
  return own.flatMap(({ legs }) => legs.filter(({ open }) => open)).length;
}
