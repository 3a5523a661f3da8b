import type { Chain } from '../../chain/chain.ts';
import { needsNoChain } from '../../guard/assess/settled.ts';
import { describeFailure } from '../../guard/describe/describe-failure.ts';
import { explainTrip } from '../../guard/describe/explain-trip.ts';
import type { Failure } from '../../guard/simulation.ts';
import { checkReturned } from '../../preview/check-returned.ts';
import type { Outcome } from '../../settings/activity-entry.ts';
import { decodeWire } from '../../transaction/wire.ts';
import { type Followed, type Leg, signatureOf } from './flight.ts';
import type { Sighting } from './survey.ts';
import { unsigned } from './unsigned.ts';
import { preflightIn } from './wallet-error.ts';

const UNSEEN: Outcome = {
  state: 'unknown',
  reason: 'Lightkeeper never learnt its signature, so it cannot tell whether it landed. It no longer can.',
};

const PROCESSED: Outcome = {
  state: 'unknown',
  reason: 'It reached the chain. Lightkeeper never learnt its signature, so it cannot look up the result.',
};

const SIGN_IN: Outcome = {
  state: 'unknown',
  reason:
    'It was never sent, as is usual for a sign-in, and cost nothing. Only the site knows what came of it.',
};

/** A leg as it now stands, and why the user must be alerted, if they must. */
export type Conclusion = Readonly<{ leg: Leg; guardRemoved?: string }>;

/** For a leg that has landed or lapsed. Throws where the chain cannot be read. */
export async function conclude(chain: Chain, sighting: Sighting): Promise<Conclusion> {
  const { flight, leg, lapsed } = sighting;
  const close = (outcome: Outcome): Conclusion => ({ leg: { ...leg, outcome, open: false } });
  const signature = signatureOf(leg);
  // It may have landed between the survey's two questions, or too long ago for a node's cache.
  const status = signature && (sighting.status ?? (await chain.statuses([signature], { history: true }))[0]);
  if (!signature || !status) {
    if (leg.outcome.state !== 'pending') return close(leg.outcome);
    if (!signature) return close(UNSEEN);
    // A sign-in by memo is signed to be shown to the site, so it has not failed when it never lands.
    return close(needsNoChain(decodeWire(leg.approved.bytes)) ? SIGN_IN : { state: 'expired' });
  }
  const { failure } = status;
  const isProven = leg.word.state === 'signed';
  if (isProven && !failure) return close({ state: 'landed' });

  const landed = await chain.landedTransaction(signature);
  if (!landed && !lapsed) return { leg };
  const mustCheck = landed && !isProven && flight.guard !== 'none';
  const guardRemoved = mustCheck ? await checkReturned(leg.approved, landed.bytes, chain) : null;
  if (guardRemoved !== null) {
    const reason = `What the wallet sent, as ${signature}, was not the guarded transaction. ${guardRemoved}`;
    return {
      leg: { ...leg, word: { state: 'disowned' }, outcome: { state: 'unknown', reason } },
      guardRemoved,
    };
  }
  if (!failure) return close({ state: 'landed' });
  const logs = landed?.logs ?? [];
  const trip = tripOf(leg, failure, logs, landed?.bytes);
  return close(
    trip ? { ...trip, onChain: true } : { state: 'failed', reason: describeFailure(failure, logs) },
  );
}

/**
 * A trip in a preflight, the wallet's or the dapp's, leaves nothing on chain: only the wallet's error or another
 * simulation can tell of it. The leg stays open, as a signed transaction can be sent again.
 */
export async function diagnose(chain: Chain, { leg }: Followed): Promise<Leg> {
  const { word, approved } = leg;
  const bytes = word.state === 'signed' ? word.bytes : approved.bytes;
  const simulation = await chain.simulate(unsigned(bytes)).catch(() => null);
  if (simulation?.failure?.name === 'AlreadyProcessed') {
    // Nodes know a processed transaction by its message, with or without signatures.
    return signatureOf(leg) ? leg : { ...leg, outcome: PROCESSED, open: false };
  }
  // Where the wallet failed, only its own error tells why: what would trip by now need not be what stopped it.
  const failed = word.state === 'failed' ? preflightIn(word.error) : simulation;
  const trip =
    failed?.failure && tripOf(leg, failed.failure, failed.logs, word.state === 'failed' ? undefined : bytes);
  return trip ? { ...leg, outcome: trip } : leg;
}

export function tripOf(
  { approved }: Leg,
  failure: Failure,
  logs: readonly string[],
  bytes?: Uint8Array,
): Extract<Outcome, { state: 'stopped' }> | null {
  const trip = explainTrip(approved, failure, logs, bytes);
  return trip && { state: 'stopped', onChain: false, ...trip };
}
