import { type Caller, sitesOf } from '../../protocol/sender.ts';
import { openShelf, type Shelf } from '../shelf.ts';
import { addLosses, type Losses } from './automatic.ts';

/** A site's tally is forgotten when nothing has passed automatically for this long. */
const FORGET_MS = 24 * 3_600_000;

/**
 * The worst cases that passed unseen on a site since the user last approved a request there. The spending limit
 * bounds their sum, or a theft could be split into requests that are each under it.
 */
type Tally = Readonly<{ id: string; at: number; losses: Losses }>;

export const tallies: Shelf<Tally> = openShelf('local', 'spent.1');

/** For the frame's site and the top page's. */
export function spentBy(caller: Caller): Losses[] {
  return sitesOf(caller).map(spentOn);
}

export async function addSpending(caller: Caller, losses: Losses): Promise<void> {
  for (const { id } of tallies.all().filter(isForgotten)) await tallies.remove(id);
  for (const id of sitesOf(caller)) {
    await tallies.put({ id, at: Date.now(), losses: addLosses([spentOn(id), losses]) });
  }
}

export async function resetSpending(caller: Caller): Promise<void> {
  for (const id of sitesOf(caller)) await tallies.remove(id);
}

function spentOn(site: string): Losses {
  const tally = tallies.get(site);
  return tally && !isForgotten(tally) ? tally.losses : {};
}

function isForgotten({ at }: Tally): boolean {
  return Date.now() - at > FORGET_MS;
}
