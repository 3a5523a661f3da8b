import type { Sighting } from '../chain/highest-slot.ts';
import { linkTo } from '../chain/link.ts';
import { networksOf } from '../settings/networks.ts';
import type { Settings } from '../settings/settings.ts';
import { openShelf } from './shelf.ts';

// The highest slot seen stays required for a minute, and the browser stops an idle worker in half that.

const slots = openShelf<Readonly<{ id: string; seen: Sighting }>>('session', 'slot');

export async function recallSlots(settings: Settings): Promise<void> {
  await slots.load();
  for (const network of networksOf(settings)) {
    const seen = slots.get(network.id)?.seen;
    if (seen) linkTo(network).memory.highest.raise(seen.slot, seen.at);
  }
}

export async function keepSlots(settings: Settings): Promise<void> {
  for (const network of networksOf(settings)) {
    const { seen } = linkTo(network).memory.highest;
    if (seen.at > (slots.get(network.id)?.seen.at ?? 0)) await slots.put({ id: network.id, seen });
  }
}
