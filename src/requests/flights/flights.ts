import { updateActivity } from '../../settings/activity.ts';
import { openShelf, type Shelf } from '../shelf.ts';
import { type Flight, signatureOf } from './flight.ts';

/** In local storage, as a signed transaction outlives the browser, and with a durable nonce by any length of time. */
export const flights: Shelf<Flight> = openShelf('local', 'flight.2');

/** To be called in turn. The activity list goes first, so that a stopped worker does the step again. */
export async function saveFlight(flight: Flight): Promise<void> {
  await updateActivity(flight.id, (entry) => ({
    ...entry,
    transactions: entry.transactions.map((line, index) => {
      const leg = flight.legs[index];
      return leg ? { ...line, signature: signatureOf(leg), outcome: leg.outcome } : line;
    }),
  })).catch(console.error);
  await flights.put(flight);
}
