import type { Chain } from '../../chain/chain.ts';
import { readSettings } from '../../settings/store.ts';
import { chainOf } from '../chains.ts';
import { step } from '../queue/advance.ts';
import { raiseAlert } from '../queue/queue.ts';
import { inTurn } from '../turns.ts';
import { matchAlarmToFlights } from './alarm.ts';
import { type Conclusion, conclude, diagnose } from './conclude.ts';
import { type Flight, type Followed, type Leg, openLegs, signatureOf } from './flight.ts';
import { flights, saveFlight } from './flights.ts';
import { ageOf, GIVE_UP_MS, type Sighting, survey } from './survey.ts';

const POLL_MS = 1_500;
/** For this long a timer polls. After it the worker may sleep, and an alarm takes over. */
const EAGER_MS = 150_000;
/** An honest transaction has landed by then. */
const FIRST_SIMULATION_MS = 2_500;
/** Of each round, so that a large batch leaves the node's rate limit to the previews. */
const MAX_LOOK_UPS = 3;
/** An ended flight is kept for a relay that reports again, and much longer for a wallet that has yet to answer. */
const KEEP_MS = { reported: 30_000, unreported: 24 * 3_600_000 };

let timer: ReturnType<typeof setTimeout> | undefined;
const simulatedAt = new WeakMap<Leg, number>();

/** Follows every flight to its outcome. Calling it again while it does so changes nothing. */
export function followFlights(): void {
  if (timer !== undefined || flights.all().length === 0) return;
  timer = setTimeout(async () => {
    await followOnce().catch(console.error);
    timer = undefined;
    const now = Date.now();
    if (flights.all().some((flight) => isOpen(flight) && now - (flight.reportedAt ?? flight.at) < EAGER_MS)) {
      followFlights();
    }
  }, POLL_MS);
}

async function followOnce(): Promise<void> {
  await inTurn(tidy);
  const settings = await readSettings();
  const networks = new Set(flights.all().flatMap(({ legs }) => legs.map(({ approved }) => approved.network)));
  await Promise.all(
    [...networks].map((network) => followOn(chainOf(settings, network), openLegs(flights.all(), network))),
  );
  await inTurn(tidy);
}

async function followOn(chain: Chain | null, followed: readonly Followed[]): Promise<void> {
  if (!chain)
    return apply(followed.map((each) => [each, giveUp(each, 'Its network was removed from the settings.')]));
  const now = Date.now();
  let lookUps = 0;
  const examine = async (sighting: Sighting): Promise<Conclusion> => {
    const { leg, status, lapsed } = sighting;
    const isFree = status ? leg.word.state === 'signed' && !status.failure : lapsed && !signatureOf(leg);
    const isDue = status !== null || lapsed || isSimulationDue(sighting, now);
    if (!isDue || (!isFree && lookUps++ >= MAX_LOOK_UPS)) return { leg };
    if (status || lapsed) {
      const isHopeless = ageOf(sighting, now) > GIVE_UP_MS;
      return conclude(chain, sighting).catch(() =>
        isHopeless ? giveUp(sighting, 'The network could not be reached to look it up.') : { leg },
      );
    }
    simulatedAt.set(leg, now);
    return { leg: await diagnose(chain, sighting) };
  };
  const sightings = await survey(chain, followed, now);
  await apply(await Promise.all(sightings.map(async (each) => [each, await examine(each)] as const)));
}

/** At growing intervals. Half of a bundle proves nothing alone, and what the user refused needs no explaining. */
function isSimulationDue(followed: Followed, now: number): boolean {
  const { flight, leg } = followed;
  const age = ageOf(followed, now);
  const last = simulatedAt.get(leg);
  if (flight.guard === 'bundle' || leg.word.state === 'asked' || leg.word.state === 'disowned') return false;
  if (leg.word.state === 'failed') return leg.outcome.state === 'failed' && last === undefined;
  // The bytes that a wallet changed are unknown to us: had they landed unseen, ours would seem to trip.
  if (leg.word.state === 'sent-changed' && age < 4 * FIRST_SIMULATION_MS) return false;
  if (leg.outcome.state !== 'pending' && signatureOf(leg)) return false;
  return age >= FIRST_SIMULATION_MS && (last === undefined || now - last >= age / 3);
}

function giveUp({ leg }: Followed, reason: string): Conclusion {
  const outcome = leg.outcome.state === 'pending' ? ({ state: 'unknown', reason } as const) : leg.outcome;
  return { leg: { ...leg, outcome, open: false } };
}

/** A leg that was replaced meanwhile, as by the wallet's answer, keeps the newer word. */
async function apply(results: readonly (readonly [Followed, Conclusion])[]): Promise<void> {
  const changed = results.filter(([before, after]) => before.leg !== after.leg);
  for (const [{ flight }, { guardRemoved }] of changed) {
    if (guardRemoved)
      await step(() => raiseAlert(flight.caller, flight.wallet, 'guard-removed', guardRemoved));
  }
  const replacements = new Map(changed.map(([before, after]) => [before.leg, after.leg]));
  await inTurn(async () => {
    for (const flight of flights.all().filter(({ legs }) => legs.some((leg) => replacements.has(leg)))) {
      await saveFlight({ ...flight, legs: flight.legs.map((leg) => replacements.get(leg) ?? leg) });
    }
  });
}

/** Drops ended flights, and the alarm with the last of them. */
async function tidy(): Promise<void> {
  const now = Date.now();
  for (const { id, at, reportedAt } of flights.all().filter((flight) => !isOpen(flight))) {
    const keepUntil = reportedAt === null ? at + KEEP_MS.unreported : reportedAt + KEEP_MS.reported;
    if (now > keepUntil) await flights.remove(id);
  }
  await matchAlarmToFlights();
}

function isOpen({ legs }: Flight): boolean {
  return legs.some(({ open }) => open);
}
