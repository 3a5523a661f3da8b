import { getBase58Encoder, type Signature } from '@solana/kit';
import type { Chain } from '../../chain/chain.ts';
import { ChainError } from '../../chain/chain-error.ts';
import { type BundleOutcome, type Jito, openJito } from '../../chain/jito.ts';
import type { WorkerAnswer } from '../../protocol/page-messages.ts';
import type { Outcome } from '../../settings/activity-entry.ts';
import { readSettings } from '../../settings/store.ts';
import { chainOf } from '../chains.ts';
import { refusal } from '../policy.ts';
import { step } from '../queue/advance.ts';
import { raiseAlert } from '../queue/queue.ts';
import { tripOf } from './conclude.ts';
import type { Flight, Leg } from './flight.ts';
import { flights, saveFlight } from './flights.ts';
import { unsigned } from './unsigned.ts';

/** A blockhash lasts a little over a minute. */
const WAIT_MS = 90_000;
const POLL_MS = 1_000;
/** How many more times the node is asked after the block engine's last word, as it may be a little behind. */
const LAST_LOOKS = 2;

const DROPPED = 'The block engine dropped the bundle, so nothing in it ran and no fee was paid.';
const UNSEEN = 'The bundle was not seen to land. Look at the activity list before you try again.';
const SPLIT =
  'The bundle was split: the transaction landed, and the guard that was to follow it did not pass.';

type Fate = 'whole' | 'split' | 'absent';
type Half = Readonly<{ bytes: Uint8Array; signature: Signature }>;

/**
 * Sends both halves to the block engine, and to nobody else: whatever goes wrong, the first is never sent alone.
 * Its signature is all that the dapp lacks to send it itself, and so is given only once it has landed.
 */
export async function landBundle(flight: Flight): Promise<WorkerAnswer> {
  const settings = await readSettings();
  const { enabled, endpoint } = settings.bundleGuard;
  const [first, second] = flight.legs.map(halfOf);
  const chain = chainOf(settings, flight.legs[0]?.approved.network ?? '');
  if (!first || !second) return fail(flight, 'The wallet did not sign both transactions. Nothing was sent.');
  if (!enabled || !endpoint || !chain) return fail(flight, 'The bundle guard was switched off meanwhile.');

  const landed = watchLanding(chain, first, second);
  // A worker before this one may have sent it.
  let fate = await landed();
  if (fate === 'absent') {
    const jito = openJito(endpoint);
    const sent = await jito.sendBundle([first.bytes, second.bytes]).catch((error: ChainError) => error);
    const verdict = typeof sent === 'string' ? await verdictOn(jito, sent, landed) : sent;
    fate = await landed();
    for (let look = 0; fate !== 'whole' && look < LAST_LOOKS; look++) fate = await pause().then(landed);
    if (fate === 'absent' && verdict !== 'landed') return failFor(verdict, flight, chain, [first, second]);
  }
  if (fate === 'split') await step(() => raiseAlert(flight.caller, flight.wallet, 'bundle-failed', SPLIT));
  return { type: 'sent', signature: Uint8Array.from(getBase58Encoder().encode(first.signature)) };
}

function watchLanding(chain: Chain, first: Half, second: Half): () => Promise<Fate> {
  return async () => {
    const [ran, checked] = await chain.statuses([first.signature, second.signature]).catch(() => []);
    if (!ran) return 'absent';
    return checked && !checked.failure ? 'whole' : 'split';
  };
}

async function verdictOn(jito: Jito, id: string, landed: () => Promise<Fate>): Promise<BundleOutcome> {
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; ) {
    const verdict = await jito.waitForBundle(id, { timeoutMs: POLL_MS });
    if (verdict !== 'unknown') return verdict;
    if ((await landed()) !== 'absent') return 'landed';
  }
  return 'unknown';
}

async function failFor(
  verdict: 'failed' | 'unknown' | Error,
  flight: Flight,
  chain: Chain,
  halves: readonly [Half, Half],
): Promise<WorkerAnswer> {
  if (verdict === 'unknown') return fail(flight, UNSEEN, { state: 'pending' });
  if (verdict instanceof ChainError) return fail(flight, `${verdict.message} ${verdict.cure}`);
  const bytes = halves.map((half) => unsigned(half.bytes));
  const replay = await chain.simulateBundle(bytes, { accounts: [], maxDataBytes: 0 }).catch(() => null);
  const { failure, logs = [] } = replay?.simulation ?? {};
  const trip = failure && flight.legs[1] && tripOf(flight.legs[1], failure, logs);
  return trip ? fail(flight, `The guard stopped it. ${DROPPED}`, trip) : fail(flight, DROPPED);
}

/** The legs stay open: the block engine has seen the bytes, and only their expiry is certain. */
async function fail(
  { id, caller, wallet }: Flight,
  reason: string,
  outcome: Outcome = { state: 'failed', reason },
): Promise<WorkerAnswer> {
  await step(async () => {
    const flight = flights.get(id);
    if (flight)
      await saveFlight({ ...flight, legs: flight.legs.map((leg) => (leg.open ? { ...leg, outcome } : leg)) });
    await raiseAlert(caller, wallet, 'bundle-failed', reason);
  });
  // The reason can name the user's endpoint, which is not the page's to know.
  return refusal('the guarded bundle did not land');
}

function halfOf({ word }: Leg): Half | null {
  return word.state === 'signed' && word.signature ? { bytes: word.bytes, signature: word.signature } : null;
}

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, POLL_MS / 2));
}
