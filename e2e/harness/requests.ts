import type { Page } from '@playwright/test';
import type { KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import type { Browser } from 'webextension-polyfill';
import type { ActivityEntry, Outcome } from '../../src/settings/activity-entry.ts';
import { decode } from '../../src/settings/codec.ts';
import { buildTransaction, randomAddress, SOL, type TransactionPlan } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { byUnknownProgram } from './drainer.ts';
import { filled } from './filled.ts';
import type { Lightkeeper } from './lightkeeper.ts';

declare const chrome: Browser;

/** Long enough for a stopped worker to be woken by its alarm, which takes half a minute. */
export const PAST_THE_ALARM = { timeout: 75_000 };

/** An honest payment to a new address, made by an unknown program so that the guard is added. */
export function payment(
  localnet: Localnet,
  source: KeyPairSigner,
  amount: bigint = SOL,
  plan: Partial<TransactionPlan> = {},
): Uint8Array {
  const instructions = [
    byUnknownProgram(getTransferSolInstruction({ source, destination: randomAddress(), amount })),
  ];
  return buildTransaction(localnet, { payer: source, instructions, ...plan });
}

/** The same with room only for a floor, which breaks when another payment overtakes it. */
export function paddedPayment(
  localnet: Localnet,
  source: KeyPairSigner,
  amount: bigint = SOL,
  plan: Partial<TransactionPlan> = {},
): Uint8Array {
  const transfer = getTransferSolInstruction({ source, destination: randomAddress(), amount });
  return filled(localnet, { payer: source, ...plan }, (more) => byUnknownProgram(transfer, ...more));
}

/** What the worker has stored under a prefix. */
export async function stored<T>(
  { backstage }: Lightkeeper,
  area: 'local' | 'session',
  prefix: string,
): Promise<T[]> {
  const all = await backstage.evaluate((name) => chrome.storage[name].get(null), area);
  return Object.entries(all).flatMap(([key, text]) =>
    key.startsWith(prefix) ? [decode(String(text)) as T] : [],
  );
}

/** Oldest first. */
export async function activityOf(lightkeeper: Lightkeeper): Promise<ActivityEntry[]> {
  return (await stored<ActivityEntry>(lightkeeper, 'local', 'activity.1:')).sort((a, b) => a.at - b.at);
}

export async function outcomesOf(lightkeeper: Lightkeeper): Promise<Outcome[]> {
  return (await activityOf(lightkeeper)).flatMap(({ transactions }) =>
    transactions.map(({ outcome }) => outcome),
  );
}

/** The text on the toolbar icon while this page's tab is in front. */
export function badgeOf({ backstage }: Lightkeeper, page: Page): Promise<string> {
  return backstage.evaluate(async (url) => {
    const tab = (await chrome.tabs.query({})).find((each) => each.url === url);
    return chrome.action.getBadgeText({ tabId: tab?.id });
  }, page.url());
}
