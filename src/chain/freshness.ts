import { contradicts, isBehind } from './highest-slot.ts';
import type { Link } from './link.ts';
import { checkSlot } from './rpc/shapes.ts';

/** A node that is stale for longer knows no live blockhash either. */
const REQUIRED_MS = 60_000;
/** A local validator starts again at a low slot. This is less than one call waits for a lagging node. */
const REQUIRED_LOCALLY_MS = 5_000;

function lifeOf({ network, requireSlotMs }: Link): number {
  return requireSlotMs ?? (network.genesisHash === null ? REQUIRED_LOCALLY_MS : REQUIRED_MS);
}

/**
 * For a call that starts now: the check of its reply's slot, which throws where the node lags. The highest slot and
 * the site's are not sent as `minContextSlot`, since only the node's own slot shows whether they can be believed.
 */
export function slotCheck(link: Link, minSlot?: bigint): (slot: bigint) => bigint {
  const { memory, siteSlot = 0n } = link;
  const { seen } = memory.highest;
  return (slot) => {
    checkSlot(slot, minSlot);
    if (contradicts(seen, slot, lifeOf(link))) checkSlot(slot, seen.slot);
    memory.highest.note(slot, lifeOf(link));
    return isBehind(slot, siteSlot) ? checkSlot(slot, siteSlot) : slot;
  };
}

export function noteLanding(link: Link, slot: bigint): void {
  link.memory.highest.raise(slot);
  link.memory.lastLanding.note(slot, lifeOf(link));
}

export function predatesLanding(link: Link, slot: bigint): boolean {
  return contradicts(link.memory.lastLanding.seen, slot, lifeOf(link));
}
