import { flights } from './flights/flights.ts';
import { migrateFlights } from './flights/migrate.ts';
import { step } from './queue/advance.ts';
import { lines } from './queue/lines.ts';
import { calls, waiting, waitingForUser } from './queue/queue.ts';
import { runs } from './queue/run.ts';
import { PAGE_LEFT, rejectAll } from './queue/settle.ts';
import { tallies } from './queue/spending.ts';
import { recallSlots } from './slots.ts';
import type { ReviewWindow } from './surface/review-window.ts';

/** A relay connects again at once. One that has not by then went away while no worker was there to see it. */
const RECONNECT_MS = 5_000;

/** An answer waits this long for a relay whose tab the browser has frozen. */
const UNCLAIMED_MS = 24 * 3_600_000;

/** The worker's first step: takes up what the one before it left. */
export function restore(reviewWindow: ReviewWindow): Promise<unknown> {
  // Asked for now, before any window can connect and be taken for a stray.
  const windowRestored = reviewWindow.restore();
  return step(async (settings) => {
    const [isWindowAsLeft] = await Promise.all([
      windowRestored,
      calls.load(),
      flights.load().then(migrateFlights),
      tallies.load(),
      runs.load(),
      recallSlots(settings),
    ]);
    for (const { id, kind, at } of calls.all()) {
      if (flights.get(id) || (kind === 'answered' && Date.now() - at > UNCLAIMED_MS)) await calls.remove(id);
    }
    if (!isWindowAsLeft) await rejectAll(waitingForUser());
    if (waiting().length > 0) setTimeout(() => step(rejectOrphans), RECONNECT_MS);
  });
}

function rejectOrphans(): Promise<void> {
  const orphans = waiting().filter(({ id, kind }) => kind !== 'alert' && !lines.has(id));
  return rejectAll(orphans, PAGE_LEFT);
}
