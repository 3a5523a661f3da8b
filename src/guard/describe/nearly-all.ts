import { type Asset, say } from '../../accounts/phrase.ts';
import { danger, type Notice } from '../../accounts/reading.ts';
import { mintOrNull } from '../../accounts/token/mint-state.ts';
import type { Accounts } from '../../solana/account.ts';
import { addTo, least, sum } from '../../solana/numbers.ts';
import { WRAPPED_SOL } from '../../solana/well-known.ts';
import type { Balance } from '../assess/assessment.ts';

/** Sending this many NFTs is an everyday thing, although each is all of its kind. */
const A_FEW = 5;

/** Wrapped SOL is SOL to its owner. */
export function familyOfAsset(asset: Asset): Asset {
  return asset === 'SOL' || WRAPPED_SOL.includes(asset) ? 'SOL' : asset;
}

function isNearlyAll(loss: bigint, balance: bigint): boolean {
  return balance > 0n && loss * 10n >= balance * 9n;
}

/** The NFTs that leave in a call, if they are only a few. */
export function fewItemsIn(balances: readonly Balance[], mints: Accounts): Set<Asset> {
  const items = balances.flatMap(({ asset, limit, compressed }) => {
    if (compressed) return limit < 0n ? asset : [];
    const mint = asset !== 'SOL' && limit < 0n ? mintOrNull(mints.get(asset)) : null;
    return mint?.decimals === 0 && mint.supply === 1n ? asset : [];
  });
  return new Set(new Set(items).size <= A_FEW ? items : []);
}

/**
 * Nine tenths or more of a balance may leave, and not for another of the user's own accounts. `parts` has the balances
 * of each transaction. The site chooses which to send, so a gain counts only against a loss in the same one.
 */
export function nearlyAll(parts: readonly (readonly Balance[])[], fewItems: ReadonlySet<Asset>): Notice[] {
  const moved = new Map<Asset, bigint>();
  for (const balances of parts) {
    const net = new Map<Asset, bigint>();
    for (const { asset, pool, limit, deposit } of balances)
      if (!deposit) addTo(net, familyOfAsset(asset), pool ? limit : least(0n, limit));
    for (const [family, amount] of net) addTo(moved, family, least(0n, amount));
  }
  const all = parts.flat().filter(({ deposit, asset }) => !deposit && !fewItems.has(asset));
  const wallet = all.find(({ asset, pool }) => asset === 'SOL' && pool === 'wallet');
  return [...Map.groupBy(all, ({ key }) => key).values()].flatMap((same) => {
    const [first] = same;
    // Any other balance with no gauge is a single item, whose leaving is a danger of its own.
    if (!first?.gauge && !first?.compressed) return [];
    const { asset, place, before, now, settled } = first;
    const loss = -sum(same.map(({ limit }) => least(0n, limit)));
    // SOL that an earlier transaction wraps is on its way through, and is measured with the wallet that it came from.
    const isPassing =
      asset !== 'SOL' && familyOfAsset(asset) === 'SOL' && same.some((it) => (it.before ?? 0n) > now);
    const beside = isPassing ? wallet : undefined;
    // It may land without what it was previewed after, unless it states more than there is today.
    const today = settled && loss > now ? [] : [now + (beside?.now ?? 0n)];
    const balance = (before === null ? [] : [before + (beside?.before ?? 0n), ...today]).find((start) =>
      [loss, -(moved.get(familyOfAsset(asset)) ?? 0n)].every((it) => isNearlyAll(it, start)),
    );
    if (balance === undefined) return [];
    const share = loss >= balance ? 'All' : 'Nearly all';
    const words = place
      ? say`${share} of the ${{ nameOf: asset }} in ${place} leaves.`
      : say`${share} of your ${{ nameOf: asset }} leaves.`;
    return [danger('nearly-all', words)];
  });
}
