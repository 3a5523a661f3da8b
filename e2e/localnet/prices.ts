import { type Address, getBase16Encoder } from '@solana/kit';
import type { Asset } from '../../src/accounts/phrase.ts';
import { PRICE_OFFSETS } from '../../src/accounts/price-feed.ts';
import { feedAccountsOf } from '../../src/chain/prices/dollars.ts';
import { FEEDS } from '../../src/chain/prices/feeds.ts';
import { PYTH_RECEIVERS } from '../../src/solana/well-known.ts';
import { encodePriceUpdate, FEED_EXPONENT } from '../dapp/price-update.ts';
import { createMint, type Mint, putAccount, readData } from './fixtures.ts';
import type { Localnet } from './index.ts';

export const USDC = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v' as Address;

/** Writes the asset's price where Pyth keeps it on mainnet, and gives that account's address. */
export function publishPrice(
  localnet: Localnet,
  asset: Asset,
  price: number,
  { deployment = 0, age = 0 }: Readonly<{ deployment?: 0 | 1; age?: number }> = {},
): Address {
  const feed = FEEDS.find((it) => it.asset === asset);
  if (!feed) throw new Error(`No feed prices ${asset}.`);
  const { unixTimestamp, slot } = localnet.svm.getClock();
  const data = Buffer.from(encodePriceUpdate(0n, unixTimestamp - BigInt(age), slot));
  const raw = BigInt(Math.round(price * 10 ** -FEED_EXPONENT));
  data.set(getBase16Encoder().encode(feed.id), PRICE_OFFSETS.feedId);
  data.writeBigInt64LE(raw, PRICE_OFFSETS.price);
  data.writeBigUInt64LE(raw / 1_000n, PRICE_OFFSETS.confidence);
  const address = feedAccountsOf(feed)[deployment];
  return putAccount(localnet, { address, owner: PYTH_RECEIVERS[deployment], data });
}

/** A new mint at a mainnet token's address, so that it is listed and can have a price. */
export async function createMintAt(localnet: Localnet, address: Address, decimals = 6): Promise<Mint> {
  const mint = await createMint(localnet, { decimals });
  putAccount(localnet, { address, owner: mint.program, data: readData(localnet, mint.address) });
  return { ...mint, address };
}
