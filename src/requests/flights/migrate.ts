import type { Approved } from '../../guard/approved.ts';
import { openShelf } from '../shelf.ts';
import type { Flight } from './flight.ts';
import { flights } from './flights.ts';

/** Moves the flights of format 1 to the loaded shelf. A worker that is stopped halfway leaves the rest to the next. */
export async function migrateFlights(): Promise<void> {
  const older = openShelf<Flight>('local', 'flight.1');
  await older.load();
  for (const flight of older.all()) {
    try {
      const legs = flight.legs.map((leg) => ({ ...leg, approved: fromFormat1(leg.approved) }));
      if (!flights.get(flight.id)) await flights.put({ ...flight, legs });
      await older.remove(flight.id);
    } catch (error) {
      // It stays in storage, and must not keep the worker from starting.
      console.error(`Could not migrate the flight ${flight.id}.`, error);
    }
  }
}

/**
 * Format 1 says `stated` of a balance in a transaction of built-in instructions, to which it added a floor all the
 * same. The word now means that there is no assertion, and so none that a later payment could break.
 */
function fromFormat1(approved: Approved): Approved {
  const balances = approved.balances.map((balance) =>
    balance.guard === 'stated' ? { ...balance, guard: 'floor' as const, trusted: true } : balance,
  );
  return { ...approved, balances };
}
