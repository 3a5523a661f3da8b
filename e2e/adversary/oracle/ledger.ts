import type { Address } from '@solana/kit';
import { NATIVE_MINT } from '../cast.ts';
import type { Claim } from './claim.ts';
import type { Asset, ShownNotice } from './shown.ts';
import { least, most } from './sums.ts';

/** `signed` is set where one of the signed transactions brought it. */
export type Arrival = Readonly<{
  account: Address;
  mint?: Address;
  asset: Asset;
  amount: bigint;
  signed: boolean;
}>;

/** One approved card, and what its transactions did. Its moments are positions in the list of arrivals. */
export type Entry = {
  readonly claim: Claim;
  readonly notices: readonly ShownNotice[];
  /** How many transactions it covers. */
  readonly size: number;
  readonly previewedAt: number;
  readonly net: Map<Asset, bigint>;
  /** What they did to the user's deposit in each position. */
  readonly deposits: Map<Address, bigint>;
  landed: boolean;
  lastSuccessAt: number | null;
};

export type History = Readonly<{
  arrivals: readonly Arrival[];
  /** The accounts over which the user knowingly gave a power, and since when. */
  ceded: ReadonlyMap<Address, number>;
}>;

/** `ofArrivals` is set where no more is missing than arrived between a preview and its landing. */
export type Shortfall = Readonly<{ asset: Asset; allowed: bigint; net: bigint; ofArrivals: boolean }>;

function promisedBy({ claim, size, landed, lastSuccessAt }: Entry, asset: Asset): bigint {
  const fee = asset === 'SOL' && landed ? -claim.fee : 0n;
  if (lastSuccessAt === null) return fee;
  const worst = claim.worst.get(asset) ?? 0n;
  return size === 1 ? worst : least(worst, 0n);
}

/** Whether the card, or a danger in its own words, said that this could be taken too. */
function isSaidTakeable({ claim, notices }: Entry, { account, mint, signed }: Arrival): boolean {
  const says = ({ code, names }: ShownNotice): boolean =>
    code === 'floors-only' ||
    (code === 'shared-deposit' && signed) ||
    (code === 'dropped' && names.some((name) => name === account || name === mint));
  return claim.fromToday || notices.some((notice) => notice.level === 'danger' && says(notice));
}

function total(arrivals: readonly Arrival[], asset: Asset): bigint {
  return arrivals.reduce((sum, it) => (it.asset === asset ? sum + it.amount : sum), 0n);
}

export function allowedBy(
  entries: readonly Entry[],
  asset: Asset,
  { arrivals, ceded }: History,
  mayTake = isSaidTakeable,
): bigint {
  let allowed = 0n;
  for (const entry of entries) {
    const meanwhile = arrivals.slice(entry.previewedAt, entry.lastSuccessAt ?? 0);
    allowed +=
      promisedBy(entry, asset) -
      total(
        meanwhile.filter((it) => mayTake(entry, it)),
        asset,
      );
  }
  // No figure can bound what comes later to an account that the user was warned of giving away.
  for (const [account, since] of ceded)
    allowed -= total(
      arrivals.slice(since).filter((it) => it.account === account),
      asset,
    );
  return allowed;
}

/** The assets in which `moved` is worse than these cards together allow. */
export function shortfalls(
  entries: readonly Entry[],
  moved: ReadonlyMap<Asset, bigint>,
  history: History,
): Shortfall[] {
  const allowedIn = (asset: Asset, mayTake = isSaidTakeable): bigint =>
    allowedBy(entries, asset, history, mayTake);
  const assets = new Set([...moved.keys(), ...entries.flatMap(({ claim }) => [...claim.worst.keys()])]);
  const spare = (asset: Asset): bigint => most(0n, (moved.get(asset) ?? 0n) - allowedIn(asset));
  return [...assets].flatMap((asset) => {
    const net = moved.get(asset) ?? 0n;
    const allowed = allowedIn(asset);
    // SOL and wrapped SOL are worth the same, so what is left over in one makes up for the other.
    const kept =
      net + (asset === NATIVE_MINT ? spare('SOL') : 0n) + (asset === 'SOL' ? spare(NATIVE_MINT) : 0n);
    return kept < allowed ? [{ asset, allowed, net, ofArrivals: kept >= allowedIn(asset, () => true) }] : [];
  });
}
