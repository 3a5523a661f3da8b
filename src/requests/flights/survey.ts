import type { Address, Signature } from '@solana/kit';
import { getNonceSize } from '@solana-program/system';
import { decodeNonce } from '../../accounts/native/nonce.ts';
import type { Chain, TransactionStatus } from '../../chain/chain.ts';
import { decodeClock } from '../../chain/clock.ts';
import type { Accounts } from '../../solana/account.ts';
import { orNull } from '../../solana/layout.ts';
import { CLOCK_SYSVAR } from '../../solana/well-known.ts';
import { type Followed, type Leg, signatureOf, type WalletWord } from './flight.ts';

/** A blockhash lives for 150 blocks: a minute or so. After this long no node needs to be asked. */
export const GIVE_UP_MS = 30 * 60_000;

/** How long after approval, or the wallet's answer, a node's "expired" is not yet believed. */
const DOUBT_MS: Record<WalletWord['state'], number> = {
  // A lagging node does not know a fresh blockhash.
  signed: 15_000,
  failed: 15_000,
  // In these the wallet may have put in a newer blockhash, which we have not seen.
  'sent-changed': 120_000,
  disowned: 120_000,
  asked: 300_000,
};

/** Each is a call of its own, and public nodes allow 40 in 10 seconds. The rest wait for a later survey. */
const MAX_BLOCKHASHES = 6;

export type Sighting = Followed &
  Readonly<{
    /** Null where it has not landed, or the node could not say. */
    status: TransactionStatus | null;
    /** True only where it can certainly no longer succeed. */
    lapsed: boolean;
  }>;

/** Asks everything in one parallel round trip, and nothing where there is nothing to ask. Never throws. */
export async function survey(chain: Chain, followed: readonly Followed[], now: number): Promise<Sighting[]> {
  const doubted = followed.filter((each) => ageOf(each, now) >= doubtOf(each.leg) && !isGivenUp(each, now));
  const blockhashes = doubted.flatMap(({ leg }) => (leg.approved.nonce ? [] : lifetimeOf(leg)));
  const nonces = doubted.flatMap(({ leg }) => leg.approved.nonce?.account ?? []);
  const [statuses, expired, accounts] = await Promise.all([
    readStatuses(chain, [...new Set(followed.flatMap(({ leg }) => signatureOf(leg) ?? []))]),
    findExpired(chain, [...new Set(blockhashes)].slice(0, MAX_BLOCKHASHES)),
    readNonces(chain, [...new Set(nonces)]),
  ]);
  const hasLapsed = (leg: Leg): boolean =>
    leg.approved.nonce ? accounts !== null && isNonceSpent(leg, accounts) : expired.has(lifetimeOf(leg));
  return followed.map((each) => ({
    ...each,
    status: statuses.get(signatureOf(each.leg)) ?? null,
    lapsed: isGivenUp(each, now) || (doubted.includes(each) && hasLapsed(each.leg)),
  }));
}

export function ageOf({ flight }: Followed, now: number): number {
  return now - (flight.reportedAt ?? flight.at);
}

/** A durable transaction is never given up, unless the wallet said that it did not sign. */
function isGivenUp(followed: Followed, now: number): boolean {
  const { approved, word } = followed.leg;
  return (approved.nonce === null || word.state === 'failed') && ageOf(followed, now) > GIVE_UP_MS;
}

function doubtOf({ approved, word }: Leg): number {
  return DOUBT_MS[approved.nonce ? 'signed' : word.state];
}

function lifetimeOf({ approved, word }: Leg): string {
  return word.state === 'signed' ? word.lifetime : approved.lifetime;
}

function isNonceSpent(leg: Leg, accounts: Accounts): boolean {
  const { nonce } = leg.approved;
  const account = nonce && accounts.get(nonce.account);
  if (!account || orNull(() => decodeNonce(account))?.value !== lifetimeOf(leg)) return true;
  const clock = decodeClock(accounts.get(CLOCK_SYSVAR));
  // Without our guard in it, nothing makes it expire.
  if (!clock || nonce?.expiresAt == null || leg.word.state === 'disowned') return false;
  return clock.unixTimestamp > nonce.expiresAt;
}

async function readStatuses(
  chain: Chain,
  signatures: readonly Signature[],
): Promise<ReadonlyMap<Signature | null, TransactionStatus | null>> {
  const statuses = signatures.length > 0 ? await chain.statuses(signatures).catch(() => []) : [];
  return new Map(signatures.map((signature, index) => [signature, statuses[index] ?? null]));
}

async function findExpired(chain: Chain, blockhashes: readonly string[]): Promise<ReadonlySet<string>> {
  const valid = await Promise.all(blockhashes.map((each) => chain.isBlockhashValid(each).catch(() => true)));
  return new Set(blockhashes.filter((_, index) => !valid[index]));
}

async function readNonces(chain: Chain, nonces: readonly Address[]): Promise<Accounts | null> {
  if (nonces.length === 0) return null;
  const snapshot = await chain
    .readAccounts([CLOCK_SYSVAR, ...nonces], { maxDataBytes: getNonceSize() })
    .catch(() => null);
  return snapshot?.accounts ?? null;
}
