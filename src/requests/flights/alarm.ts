import { browser } from 'wxt/browser';
import { flights } from './flights.ts';
import { GIVE_UP_MS } from './survey.ts';

const FOLLOW_ALARM = 'follow';

/** Half a minute is the shortest period that Chrome allows. */
const PERIOD_MINUTES = { recent: 0.5, old: 30 };

/** What this worker last set: null for no alarm. What the one before it left is not known. */
let period: number | null | undefined;

/** Keeps an alarm set for exactly as long as there is a flight, as the worker may be stopped at any moment. */
export async function matchAlarmToFlights(): Promise<void> {
  const wanted = wantedPeriod(Date.now());
  if (wanted === period) return;
  period = wanted;
  try {
    if (wanted === null) await browser.alarms.clear(FOLLOW_ALARM);
    else await browser.alarms.create(FOLLOW_ALARM, { periodInMinutes: wanted });
  } catch (error) {
    period = undefined;
    console.error(error);
  }
}

function wantedPeriod(now: number): number | null {
  const all = flights.all();
  if (all.length === 0) return null;
  return all.some(({ at }) => now - at < GIVE_UP_MS) ? PERIOD_MINUTES.recent : PERIOD_MINUTES.old;
}
