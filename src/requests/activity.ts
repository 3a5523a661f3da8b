import { levelOf } from '../guard/review.ts';
import type { Caller } from '../protocol/sender.ts';
import { recordActivity } from '../settings/activity.ts';
import type { ActivityEntry, ActivityTransaction, Outcome } from '../settings/activity-entry.ts';
import { standingOf } from '../settings/standing.ts';
import type { Alert, Waiting } from './queue/call.ts';
import { isDue } from './throttle.ts';

/** `guarded` is false where the user chose to sign the dapp's own bytes, whatever the preview had offered. */
export async function recordCall(
  call: Exclude<Waiting, Alert>,
  outcome: Outcome,
  guarded = true,
): Promise<void> {
  const entry = bareEntry(call.id, call.at, call.caller, outcome);
  const preview = call.kind === 'signing' ? call.previewed?.preview : undefined;
  if (call.kind !== 'signing' || preview?.state !== 'ready') return record(entry);
  const { review, network } = preview;
  const isPromiseVoid = !guarded && preview.guarded !== null;
  const transactions = review.transactions.map((transaction): ActivityTransaction => {
    if (isPromiseVoid) return { signature: null, outlook: null, guarantees: [], outcome };
    const { changes, fee, feeAllowance, worstCase, countsFromToday, statedCase, guarantees } = transaction;
    return {
      signature: null,
      outlook: { changes, fee, feeAllowance, worstCase, countsFromToday, statedCase },
      standing: standingOf(transaction),
      guarantees: guarantees.map(({ words }) => words),
      outcome,
    };
  });
  return record({
    ...entry,
    network: network.id,
    ...(isPromiseVoid ? { verdict: 'not-guarded' } : { verdict: review.verdict, level: levelOf(review) }),
    automatic: call.automatic && outcome.state !== 'rejected',
    assets: review.assets,
    transactions,
  });
}

/** A tab's like refusals are kept once a minute, or a flood would push all else off the list. */
export async function recordRefusal(id: string, caller: Caller, why: string): Promise<void> {
  if (!isDue(`refusal ${caller.tab} ${why.replace(/\d+/g, '')}`)) return;
  await record(bareEntry(id, Date.now(), caller, rejectedBecause(why)));
}

export function rejectedBecause(why: string): Outcome {
  return { state: 'rejected', by: 'lightkeeper', reason: `${why.charAt(0).toUpperCase()}${why.slice(1)}.` };
}

function bareEntry(id: string, at: number, { origin }: Caller, outcome: Outcome): ActivityEntry {
  const transactions = [{ signature: null, outlook: null, guarantees: [], outcome }];
  return { id, at, origin, network: null, verdict: null, automatic: false, assets: {}, transactions };
}

/** A list that cannot be written is no reason to leave a dapp without its answer. */
function record(entry: ActivityEntry): Promise<void> {
  return recordActivity(entry).catch(console.error);
}
