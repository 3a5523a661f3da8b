import { type Address, getBase16Encoder } from '@solana/kit';
import type { Asset } from '../../accounts/phrase.ts';
import { decodePriceFeed, type PriceFeed } from '../../accounts/price-feed.ts';
import { bumpFor } from '../../accounts/token/token-state.ts';
import type { AssetInfo, Prices } from '../../guard/review.ts';
import type { Accounts } from '../../solana/account.ts';
import { deriveAddress } from '../../solana/addresses.ts';
import { PYTH_PUSH_ORACLES, TOKEN_PROGRAMS, WRAPPED_SOL } from '../../solana/well-known.ts';
import type { Network } from '../chain.ts';
import { isLikeMainnet } from '../names/listed-mints.ts';
import { FEEDS, type Feed } from './feeds.ts';

/** Dollars for one whole token. */
export type Dollars = ReadonlyMap<Asset, number>;

/** Pyth posts each feed once a minute at least. Three missed in a row mean that nobody is posting. */
const MAX_AGE_SECONDS = 180n;
/** A price that Pyth's publishers cannot agree on to a tenth is not one to show, or to judge a trade by. */
const MAX_DOUBT = 10n;
/** Shard 0, as a u16: the one that Pyth itself posts to. */
const SHARD = new Uint8Array(2);
const SOL_DECIMALS = 9;

/** Where each of Pyth's push oracles keeps the feed. */
export function feedAccountsOf({ id }: Pick<Feed, 'id'>): readonly Address[] {
  const seeds = [SHARD, getBase16Encoder().encode(id)];
  return PYTH_PUSH_ORACLES.map((oracle) => deriveAddress(oracle, seeds).address);
}

/**
 * The feeds worth reading for a transaction, told from its keys alone so that they travel with the first read:
 * SOL's, and that of each token whose mint it names, or a signer's associated account for it.
 */
export function feedsFor(network: Network, keys: ReadonlySet<Address>, signers: readonly Address[]): Feed[] {
  // Devnet has feeds too, but its coins are worth nothing.
  if (!isLikeMainnet(network)) return [];
  const programs = TOKEN_PROGRAMS.filter((program) => keys.has(program));
  const held = [...keys].flatMap((key) =>
    FEEDS.filter(
      ({ asset }) =>
        asset !== 'SOL' &&
        signers.some((signer) => programs.some((program) => bumpFor(key, signer, asset, program) !== null)),
    ),
  );
  return FEEDS.filter((feed) => feed.asset === 'SOL' || keys.has(feed.asset) || held.includes(feed));
}

function isSound({ fullyVerified, price, confidence, publishTime }: PriceFeed, now: bigint): boolean {
  // The chain's clock may run behind Pyth's, so a price can seem to come from a little ahead.
  const isFresh = now - publishTime <= MAX_AGE_SECONDS && publishTime - now <= MAX_AGE_SECONDS;
  return fullyVerified && isFresh && price > 0n && confidence * MAX_DOUBT <= price;
}

/** The newer of the feed's two accounts. NaN where neither holds a sound price. */
function quoteOf(feed: Feed, accounts: Accounts, now: bigint): number {
  const [newest] = feedAccountsOf(feed)
    .flatMap((address) => accounts.get(address) ?? [])
    .flatMap((account) => decodePriceFeed(account) ?? [])
    .filter((update) => update.feedId === feed.id && isSound(update, now))
    .sort((a, b) => Number(b.publishTime - a.publishTime));
  return newest ? Number(`${newest.price}e${newest.exponent}`) : Number.NaN;
}

export function dollarsIn(feeds: readonly Feed[], accounts: Accounts, now: bigint): Dollars {
  const quotes = new Map(feeds.map((feed) => [feed.asset, quoteOf(feed, accounts, now)]));
  const sol = quotes.get('SOL') ?? Number.NaN;
  return new Map(
    feeds
      .map(({ asset, inSol }) => [asset, (quotes.get(asset) ?? Number.NaN) * (inSol ? sol : 1)] as const)
      .filter(([, dollars]) => Number.isFinite(dollars) && dollars > 0),
  );
}

/** For SOL, and for those of a review's assets that have a price. */
export function pricesOf(dollars: Dollars | undefined, info: Readonly<Record<string, AssetInfo>>): Prices {
  const assets: readonly (readonly [string, number | null])[] = [
    ['SOL', SOL_DECIMALS],
    ...Object.entries(info).map(([mint, { decimals }]) => [mint, decimals] as const),
  ];
  return Object.fromEntries(
    assets.flatMap(([asset, decimals]) => {
      const whole = dollars?.get(WRAPPED_SOL.includes(asset as Address) ? 'SOL' : (asset as Asset));
      return whole === undefined || decimals === null ? [] : [[asset, whole / 10 ** decimals]];
    }),
  );
}
