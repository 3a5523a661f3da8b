import type { ActivityEntry, Outcome } from '../../settings/activity-entry.ts';
import type { Tone } from '../shared/callout.tsx';
import { HEADLINES, headlineOf } from '../shared/headlines.ts';

type Label = Readonly<{ name: string; tone: Tone }>;

/** In the order in which they matter to the reader. */
export const OUTCOMES: Readonly<Record<Outcome['state'], Label>> = {
  stopped: { name: 'Stopped by the guard', tone: 'danger' },
  failed: { name: 'Failed', tone: 'warning' },
  pending: { name: 'Pending', tone: 'info' },
  unknown: { name: 'Outcome unknown', tone: 'info' },
  expired: { name: 'Expired', tone: 'info' },
  rejected: { name: 'Rejected', tone: 'info' },
  landed: { name: 'Landed', tone: 'good' },
};

/** One label for each outcome in the entry, counted where its transactions ended differently. */
export function outcomesOf({ transactions }: ActivityEntry): readonly Label[] {
  return Object.entries(OUTCOMES).flatMap(([state, { name, tone }]) => {
    const count = transactions.filter(({ outcome }) => outcome.state === state).length;
    if (count === 0) return [];
    return {
      tone,
      name: count === transactions.length ? name : `${name}: ${count} of ${transactions.length}`,
    };
  });
}

/** The title that its review had. Null where no preview was made. */
export function titleOf({ level, verdict, transactions }: ActivityEntry): string | null {
  const parts = transactions.flatMap(({ standing }) => standing ?? []);
  const headline = level ? headlineOf(level, parts) : verdict;
  return headline && HEADLINES[headline].name;
}
