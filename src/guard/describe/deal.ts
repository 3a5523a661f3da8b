import { type Asset, assetOf } from '../../accounts/phrase.ts';
import { addTo, least, most } from '../../solana/numbers.ts';
import type { Assessment, Balance } from '../assess/assessment.ts';
import { entrustedIn } from '../assess/entrusted.ts';
import type { Bound } from '../fit/bounds.ts';
import { HIGH_FEE } from '../fit/costs.ts';
import type { Assets } from './describe-part.ts';

/** One asset that leaves the user or reaches them, net, with wrapped SOL as SOL. Both amounts are positive. */
export type Leg = Readonly<{
  asset: Asset;
  expected: bigint;
  /** The most that leaves, or the least that is sure to arrive. */
  worst: bigint;
  /** An NFT. */
  item: boolean;
}>;

/** What one transaction gives and gets. What moves among the user's own accounts and positions is in neither. */
export type Deal = Readonly<{
  assessment: Assessment;
  gives: readonly Leg[];
  gets: readonly Leg[];
  /** Put into a position in the user's own name. */
  entrusted: readonly Leg[];
}>;

/** Less than a thousandth of a SOL or of a token, or than ten cents where the price is known. */
const DUST_DIGITS = 3;
const DUST_DOLLARS = 0.1;
const SOL_DECIMALS = 9;

export function dollarsOf(asset: Asset, amount: bigint, { prices }: Assets): number | null {
  const price = prices?.[asset];
  return price === undefined ? null : price * Number(amount);
}

/** Whether it is worth something to anyone. Any other token, a thief could have made. */
export function isValued(asset: Asset, { info }: Assets): boolean {
  return asset === 'SOL' || info[asset]?.standing === 'known';
}

export function isDust(asset: Asset, amount: bigint, assets: Assets): boolean {
  const dollars = dollarsOf(asset, amount, assets);
  if (dollars !== null) return dollars < DUST_DOLLARS;
  const decimals = asset === 'SOL' ? SOL_DECIMALS : (assets.info[asset]?.decimals ?? 0);
  return amount < 10n ** BigInt(Math.max(0, decimals - DUST_DIGITS));
}

/** Rent and tips ride along with anything, and are no part of a deal. */
export function isIncidental({ asset, expected }: Leg): boolean {
  return asset === 'SOL' && expected <= HIGH_FEE;
}

function isItem({ asset, before, after, gauge, deposit }: Balance, { info }: Assets): boolean {
  if (asset === 'SOL' || deposit) return false;
  const isSingle = most(before ?? 0n, after ?? 0n) === 1n;
  return isSingle && (info[asset]?.item ?? (info[asset]?.decimals === 0 || !gauge));
}

/** `bounds` are the guard's, once any other transactions have been counted. */
export function dealOf(assessment: Assessment, bounds: readonly Bound[], assets: Assets): Deal {
  const { stakes, scene, reach } = assessment;
  const read = stakes.filter(({ position }) => position?.isRead && scene.signers.includes(position.holder));
  const [expected, worst, unsure] = [
    new Map<Asset, bigint>(),
    new Map<Asset, bigint>(),
    new Map<Asset, bigint>(),
  ];
  const items = new Set(bounds.flatMap(({ balance }) => (isItem(balance, assets) ? balance.asset : [])));
  for (const { balance, guard, limit } of bounds) {
    const asset = assetOf(balance.asset);
    const isPosition = read.some(({ account }) => account === balance.account);
    const isOwn = balance.pool !== null || balance.deposit || isPosition || items.has(asset);
    addTo(expected, asset, isOwn ? balance.expected : least(0n, balance.expected));
    // Spare rent is in the worst case, and is no part of the deal.
    const lowest = balance.deposit ? balance.expected : balance.limit;
    addTo(worst, asset, isOwn ? lowest : least(0n, lowest));
    // Where nothing holds a gain, only known programs are taken at their word.
    const sure = guard !== 'none' ? limit : reach.allKnown ? (balance.stated ?? balance.limit) : 0n;
    if (isOwn && !balance.deposit && balance.limit > 0n)
      addTo(unsure, asset, most(0n, balance.limit - most(0n, sure)));
  }

  const deposits = entrustedIn(assessment);
  const [gives, gets, entrusted]: [Leg[], Leg[], Leg[]] = [[], [], []];
  for (const [asset, change] of expected) {
    const [lowest = 0n, item] = [worst.get(asset), items.has(asset)];
    if (change > 0n)
      gets.push({ asset, item, expected: change, worst: most(0n, lowest - (unsure.get(asset) ?? 0n)) });
    const kept = most(0n, least(-change, deposits.get(asset) ?? 0n));
    if (kept > 0n) entrusted.push({ asset, item, expected: kept, worst: kept });
    if (-change > kept) gives.push({ asset, item, expected: -change - kept, worst: -lowest - kept });
  }
  return { assessment, gives, gets, entrusted };
}
