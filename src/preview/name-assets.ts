import type { Address } from '@solana/kit';
import { assetInfo } from '../chain/names/asset-info.ts';
import { pricesOf } from '../chain/prices/dollars.ts';
import { assetsOf } from '../guard/describe/describe-call.ts';
import type { Assets } from '../guard/describe/describe-part.ts';
import type { AssetInfo } from '../guard/review.ts';
import type { Candidate } from './guard-parts.ts';
import type { Observation } from './observe.ts';

/** Its name is known only to an indexer, so it goes by its id. */
function compressedInfo(id: string): AssetInfo {
  const name = `NFT ${id.slice(0, 4)}…${id.slice(-4)}`;
  return { decimals: 0, symbol: null, name, multiplier: 1, standing: 'unknown', item: true };
}

/** A token that the transaction itself creates is described from the simulation. */
export async function nameAssets(
  { chain, state }: Observation,
  candidates: readonly Candidate[],
): Promise<Assets> {
  const addresses: Address[] = [...new Set(candidates.flatMap(assetsOf))];
  const { info, mints } = await chain.describeAssets(addresses);
  for (const address of addresses.filter((it) => (info[it]?.decimals ?? null) === null)) {
    const account = candidates
      .map(({ assessment }) => assessment.after.get(address) ?? state.accounts.get(address))
      .find(Boolean);
    info[address] = assetInfo(
      chain.network,
      address,
      account && { account, unixTime: state.clock.unixTimestamp },
    );
  }
  const balances = candidates.flatMap(({ assessment }) => assessment.stakes.flatMap((it) => it.balances));
  for (const { asset, compressed } of balances) if (compressed) info[asset] = compressedInfo(asset);
  return { info, mints, prices: pricesOf(state.dollars, info) };
}
