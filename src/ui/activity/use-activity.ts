import { useEffect, useState } from 'react';
import { watchActivity } from '../../settings/activity.ts';
import type { ActivityEntry } from '../../settings/activity-entry.ts';

/** Newest first; null until read. */
export function useActivity(): readonly ActivityEntry[] | null {
  const [entries, setEntries] = useState<readonly ActivityEntry[] | null>(null);
  useEffect(() => watchActivity(setEntries), []);
  return entries;
}
