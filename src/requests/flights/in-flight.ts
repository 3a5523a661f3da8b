import type { Chain } from '../../chain/chain.ts';
import type { Approved } from '../../guard/approved.ts';
import { openLegs } from './flight.ts';
import { flights } from './flights.ts';
import { survey } from './survey.ts';

/** Approved on this chain, and neither landed nor expired, oldest first. One round trip at most; never throws. */
export async function inFlight(chain: Chain): Promise<readonly Approved[]> {
  const sightings = await survey(chain, openLegs(flights.all(), chain.network.id), Date.now());
  return sightings
    .filter(({ leg, status, lapsed }) => !lapsed && !(status && leg.word.state === 'signed'))
    .map(({ leg }) => leg.approved);
}
