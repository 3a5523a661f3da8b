import type { Address } from '@solana/kit';
import { assetInfo } from '../chain/names/asset-info.ts';
import { metaplexLabelAmong } from '../chain/names/labels.ts';
import { pricesOf } from '../chain/prices/dollars.ts';
import { assetsOf } from '../guard/describe/describe-call.ts';
import type { Assets } from '../guard/describe/describe-part.ts';
import type { AssetInfo } from '../guard/review.ts';
import type { Accounts } from '../solana/account.ts';
import type { Candidate } from './guard-parts.ts';
import type { Observation } from './observe.ts';

/** Its name is known only to an indexer, so it goes by its id. */
const COMPRESSED: AssetInfo = {
  decimals: 0,
  symbol: null,
  name: null,
  multiplier: 1,
  standing: 'unknown',
  item: true,
};

/** What the transaction itself creates, mints or names exists only in its simulation. `views` has those first. */
function completed(
  today: AssetInfo | undefined,
  address: Address,
  views: readonly Accounts[],
  { chain, state }: Observation,
): AssetInfo {
  const label = today?.name || today?.symbol ? today : null;
  const mayBecomeItem = today?.decimals === 0 && !today.item;
  if (label && label.decimals !== null && !mayBecomeItem) return label;
  const metaplex =
    label ??
    metaplexLabelAmong(
      views.flatMap((view) => [...view.values()]),
      address,
    );
  const seen = views
    .flatMap((view) => view.get(address) ?? [])
    .map((account) =>
      assetInfo(chain.network, address, { account, metaplex, unixTime: state.clock.unixTimestamp }),
    )
    .filter(({ decimals }) => decimals !== null);
  return seen.find(({ item }) => item) ?? seen[0] ?? today ?? assetInfo(chain.network, address);
}

export async function nameAssets(
  observation: Observation,
  candidates: readonly Candidate[],
): Promise<Assets> {
  const { chain, state } = observation;
  const addresses: Address[] = [...new Set(candidates.flatMap(assetsOf))];
  const { info, mints } = await chain.describeAssets(addresses);
  const views = [...candidates.map(({ assessment }) => assessment.after), mints, state.accounts];
  for (const address of addresses) info[address] = completed(info[address], address, views, observation);
  const balances = candidates.flatMap(({ assessment }) => assessment.stakes.flatMap((it) => it.balances));
  for (const { asset, compressed } of balances) if (compressed) info[asset] = COMPRESSED;
  return { info, mints, prices: pricesOf(state.dollars, info) };
}
