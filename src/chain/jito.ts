import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { type Address, getSignatureFromTransaction, getTransactionDecoder } from '@solana/kit';
import * as v from 'valibot';
import { Cache } from './cache.ts';
import { ChainError } from './chain-error.ts';
import { isLoopback, parseUrl } from './endpoint-url.ts';
import { toBase64 } from './rpc/base64.ts';
import { call } from './rpc/call.ts';
import { EndpointError } from './rpc/endpoint-error.ts';
import type { Route } from './rpc/request.ts';
import { addressShape, check } from './rpc/shapes.ts';

/** `unknown`: the wait ended with no verdict, and the bundle may yet land. */
export type BundleOutcome = 'landed' | 'failed' | 'unknown';

export interface Jito {
  /** One of the tip accounts at random, as Jito advises against contention. */
  tipAccount(): Promise<Address>;
  /** Takes signed transactions. The id says that the bundle was received, not that it will land. */
  sendBundle(transactions: readonly Uint8Array[]): Promise<string>;
  /** Never throws: a fault while asking says nothing about the bundle. */
  waitForBundle(id: string, options?: { timeoutMs?: number }): Promise<BundleOutcome>;
}

export const MIN_TIP_LAMPORTS = 1_000n;
const MAX_TRANSACTIONS = 5;
const RATE_LIMIT = { requests: 1, perMethod: 1, windowMs: 1_000 };
/** A blockhash lasts 150 blocks, a little over a minute. After that nothing can land. */
const WAIT_MS = 90_000;
const POLL_MS = 500;

const tipAccountsShape = v.pipe(v.array(addressShape), v.nonEmpty());
const idShape = v.pipe(v.string(), v.regex(/^\w{32,128}$/));
const statusesShape = v.object({
  value: v.nullable(
    v.array(
      v.nullable(
        v.object({ bundle_id: v.string(), status: v.picklist(['Invalid', 'Pending', 'Failed', 'Landed']) }),
      ),
    ),
  ),
});

const tipAccounts = new Cache<string, readonly Address[]>(8, 60 * 60_000);

/** Jito lists its block engines without the path. A provider's own URL is used as it stands. */
export function bundlesUrl(text: string): string {
  const url = parseUrl(text);
  if (!url) return text;
  const isBare = url.pathname === '/' && (url.search === '' || url.hostname.endsWith('.jito.wtf'));
  if (isBare || /^\/api\/v1\/?$/.test(url.pathname)) url.pathname = '/api/v1/bundles';
  return url.href;
}

function bundleId(transactions: readonly Uint8Array[]): string {
  const signatures = transactions.map((bytes) =>
    getSignatureFromTransaction(getTransactionDecoder().decode(bytes)),
  );
  return bytesToHex(sha256(utf8ToBytes(signatures.join(','))));
}

async function tipAccount(route: Route, url: string): Promise<Address> {
  const read = (result: unknown): Address[] => check(tipAccountsShape, result);
  const accounts =
    tipAccounts.get(url) ?? (await call(route, { method: 'getTipAccounts', params: [], read }));
  tipAccounts.set(url, accounts);
  return accounts[Math.floor(Math.random() * accounts.length)] as Address;
}

async function sendBundle(route: Route, transactions: readonly Uint8Array[]): Promise<string> {
  if (transactions.length === 0 || transactions.length > MAX_TRANSACTIONS) {
    const cause = `A bundle holds 1 to ${MAX_TRANSACTIONS} transactions, not ${transactions.length}.`;
    throw new ChainError('refused', cause, 'Send fewer at a time.');
  }
  try {
    return await call(route, {
      method: 'sendBundle',
      params: [transactions.map(toBase64), { encoding: 'base64' }],
      read: (result) => check(idShape, result),
    });
  } catch (error) {
    // The answer to an earlier try may have been lost after the bundle landed. Its status will tell.
    if (error instanceof EndpointError && /already processed/i.test(error.said))
      return bundleId(transactions);
    throw error;
  }
}

async function waitForBundle(route: Route, id: string, timeoutMs: number): Promise<BundleOutcome> {
  const signal = AbortSignal.timeout(timeoutMs);
  const read = (result: unknown): string | undefined =>
    check(statusesShape, result).value?.find((each) => each?.bundle_id === id)?.status;
  while (!signal.aborted) {
    const request = { method: 'getInflightBundleStatuses', params: [[id]], read };
    const status = await call({ ...route, signal }, request).catch(() => undefined);
    if (status === 'Landed') return 'landed';
    if (status === 'Failed') return 'failed';
    // `Invalid` means only "not in the system", which a bundle also is just after it was sent.
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  return 'unknown';
}

/** A block engine. Its methods throw only `ChainError`. */
export function openJito(url: string): Jito {
  const route = { endpoints: [bundlesUrl(url)], rateLimit: isLoopback(url) ? undefined : RATE_LIMIT };
  return {
    tipAccount: () => tipAccount(route, url),
    sendBundle: (transactions) => sendBundle(route, transactions),
    waitForBundle: (id, { timeoutMs = WAIT_MS } = {}) => waitForBundle(route, id, timeoutMs),
  };
}
