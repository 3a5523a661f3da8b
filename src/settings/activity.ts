import * as v from 'valibot';
import { browser } from 'wxt/browser';
import type { ActivityEntry } from './activity-entry.ts';
import { type ActivityIndex, activityIndex, isActivityEntry } from './activity-schema.ts';
import { decode, encode } from './codec.ts';

export const MAX_ENTRIES = 200;

/** Of the 10 MB of local storage, so that large batches leave room for the settings and for what is in flight. */
export const MAX_CHARACTERS = 3_000_000;

/**
 * The index's key, and the start of every other. It ends in the format's version. Each entry has a key of its own,
 * so that an outcome does not rewrite the list.
 */
export const ACTIVITY = 'activity.1';

/** Newest first. */
export async function readActivity(limit: number = MAX_ENTRIES): Promise<readonly ActivityEntry[]> {
  const index = (await readIndex()).slice(0, limit);
  const stored = await browser.storage.local.get(index.map(({ id }) => keyOf(id)));
  return index.flatMap(({ id }) => entryOf(stored[keyOf(id)]) ?? []);
}

/** Calls `listener` with the list now and whenever it changes. Returns how to stop. */
export function watchActivity(listener: (entries: readonly ActivityEntry[]) => void): () => void {
  let latest = 0;
  async function report(): Promise<void> {
    const reading = ++latest;
    const entries = await readActivity();
    if (reading === latest) listener(entries);
  }
  function onChanged(changes: object): void {
    if (Object.keys(changes).some((key) => key.startsWith(ACTIVITY))) void report();
  }
  browser.storage.local.onChanged.addListener(onChanged);
  void report();
  return () => {
    latest++;
    browser.storage.local.onChanged.removeListener(onChanged);
  };
}

export async function clearActivity(): Promise<void> {
  await navigator.locks.request(ACTIVITY, async () => {
    const keys = await browser.storage.local.getKeys();
    await browser.storage.local.remove(keys.filter((key) => key.startsWith(ACTIVITY)));
  });
}

/** Adds the entry, or replaces the one with its id. The oldest make room. */
export async function recordActivity(entry: ActivityEntry): Promise<void> {
  await navigator.locks.request(ACTIVITY, () => write(entry));
}

/** Does nothing for an entry that has been cleared. */
export async function updateActivity(
  id: string,
  change: (entry: ActivityEntry) => ActivityEntry,
): Promise<void> {
  await navigator.locks.request(ACTIVITY, async () => {
    const entry = entryOf((await browser.storage.local.get(keyOf(id)))[keyOf(id)]);
    if (entry) await write(change(entry));
  });
}

async function write(entry: ActivityEntry): Promise<void> {
  const text = encode(entry);
  const others = (await readIndex()).filter(({ id }) => id !== entry.id);
  let characters = text.length;
  const kept = others.filter(({ length }, position) => {
    characters += length;
    return position + 1 < MAX_ENTRIES && characters <= MAX_CHARACTERS;
  });
  const dropped = others.slice(kept.length).map(({ id }) => keyOf(id));
  if (dropped.length > 0) await browser.storage.local.remove(dropped);
  const index = [{ id: entry.id, at: entry.at, length: text.length }, ...kept].sort((a, b) => b.at - a.at);
  await browser.storage.local.set({ [ACTIVITY]: index, [keyOf(entry.id)]: text });
}

async function readIndex(): Promise<ActivityIndex> {
  const { [ACTIVITY]: index = [] } = await browser.storage.local.get(ACTIVITY);
  return v.is(activityIndex, index) ? index : rebuildIndex();
}

async function rebuildIndex(): Promise<ActivityIndex> {
  const stored = Object.entries(await browser.storage.local.get(null));
  return stored
    .flatMap(([key, text]) => {
      const entry = key.startsWith(keyOf('')) ? entryOf(text) : null;
      return entry ? [{ id: entry.id, at: entry.at, length: String(text).length }] : [];
    })
    .sort((a, b) => b.at - a.at);
}

function entryOf(text: unknown): ActivityEntry | null {
  try {
    const entry = decode(String(text));
    return isActivityEntry(entry) ? entry : null;
  } catch {
    return null;
  }
}

function keyOf(id: string): string {
  return `${ACTIVITY}:${id}`;
}
