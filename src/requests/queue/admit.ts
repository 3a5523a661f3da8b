import type { WorkerAnswer } from '../../protocol/page-messages.ts';
import {
  type Invalid,
  type PageMessage,
  sizeOf,
  type WalletReport,
} from '../../protocol/read-page-message.ts';
import type { Caller } from '../../protocol/sender.ts';
import { foreignTo } from '../../protocol/sign-in.ts';
import type { Settings } from '../../settings/settings.ts';
import { isTransactionMessage } from '../../transaction/wire.ts';
import { recordRefusal } from '../activity.ts';
import { handOver } from '../flights/flight.ts';
import { flights } from '../flights/flights.ts';
import { findListing, isListing } from '../phishing/listing.ts';
import { policyFor, refusal, whyBlocked } from '../policy.ts';
import { isDue } from '../throttle.ts';
import type { Arrival } from './call.ts';
import { hasRoom } from './limits.ts';
import { calls, nextSerial, raiseAlert, waiting } from './queue.ts';

export type Question = Exclude<PageMessage, WalletReport> | Invalid;

const PASS: WorkerAnswer = { type: 'pass' };
const TOO_MANY = 'too many requests are waiting';

/** The answer where there is one at once; null where the call waits in the queue. */
export async function admit(
  id: string,
  caller: Caller,
  message: Question,
  settings: Settings,
): Promise<WorkerAnswer | null> {
  const flight = flights.get(id);
  if (flight) return handOver(flight);
  const known = calls.get(id);
  if (known) return known.kind === 'answered' ? known.answer : null;

  const refuse = async (why: string): Promise<WorkerAnswer> => {
    await recordRefusal(id, caller, why);
    return refusal(why);
  };
  const policy = policyFor(settings, caller);
  if (policy.mode === 'off') return PASS;
  if (message.type === 'went-around') {
    // Blocking must end a flood of alarms, without hiding that the site goes around the block.
    if (policy.mode !== 'block' || isDue(`alarm ${caller.tab}`))
      await raiseAlert(caller, '', 'went-around', null);
    return PASS;
  }
  // Some clients probe with such a call before each real one, so it is not worth a line in the activity list.
  if (message.type === 'unreadable') return refusal('it holds no transaction that can be read');
  if (message.type === 'check-site') {
    const listing = await findListing(caller);
    if (!isListing(listing)) return PASS;
    if (policy.mode === 'block') return refuse(whyBlocked(policy));
    if (!hasRoom(waiting(), caller, 0)) return refuse(TOO_MANY);
    await calls.put({ ...arrivalOf(id, caller, message.wallet), kind: 'listed', listing });
    return null;
  }
  if (policy.mode === 'block') return refuse(whyBlocked(policy));
  if (message.type === 'invalid') return refuse(message.why);
  if (message.type === 'sign-message') {
    if (!isTransactionMessage(message.message)) return PASS;
    await raiseAlert(caller, message.wallet, 'message-is-transaction', null);
    return refuse('the message to sign is really a transaction');
  }
  if (message.type === 'sign-in' && !foreignTo(caller.origin)(message.domain)) return PASS;
  if (message.type === 'sign-transactions' && message.inputs.length === 0) {
    return { type: 'sign', request: id, transactions: [] };
  }
  if (!hasRoom(waiting(), caller, message.type === 'sign-in' ? 0 : sizeOf(message))) {
    return refuse(TOO_MANY);
  }

  const arrival = arrivalOf(id, caller, message.wallet);
  await calls.put(
    message.type === 'sign-in'
      ? { ...arrival, kind: 'sign-in', domain: message.domain }
      : {
          ...arrival,
          kind: 'signing',
          request: message,
          automatic: policy.mode === 'automatic',
          heldBack: null,
          controls: {},
          previewed: null,
        },
  );
  return null;
}

function arrivalOf(id: string, caller: Caller, wallet: string): Arrival {
  const place = nextSerial();
  return { id, at: Date.now(), caller, wallet, place, revision: place };
}
