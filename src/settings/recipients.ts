import type { Address } from '@solana/kit';
import { browser } from 'wxt/browser';
import { ACTIVITY } from './activity.ts';

/** Years of payments for a person. Each one more is also one more chance of an honest likeness. */
export const MAX_RECIPIENTS = 1_000;

/** Under the activity's prefix and lock, so that clearing the one clears the other. */
const KEY = `${ACTIVITY}.recipients`;

/** Whom the user has paid, the latest first. */
export async function readRecipients(): Promise<Address[]> {
  const { [KEY]: stored } = await browser.storage.local.get(KEY);
  return Array.isArray(stored) ? stored.filter((each): each is Address => typeof each === 'string') : [];
}

export async function addRecipients(paid: readonly Address[]): Promise<void> {
  if (paid.length === 0) return;
  await navigator.locks.request(ACTIVITY, async () => {
    const all = new Set([...paid, ...(await readRecipients())]);
    await browser.storage.local.set({ [KEY]: [...all].slice(0, MAX_RECIPIENTS) });
  });
}
