import type { Address } from '@solana/kit';
import { isMetadata } from '../accounts/metaplex/metadata-state.ts';
import { present } from '../accounts/reading.ts';
import { assetInfo } from '../chain/names/asset-info.ts';
import { metaplexLabelAmong } from '../chain/names/labels.ts';
import { pricesOf } from '../chain/prices/dollars.ts';
import { assetsOf } from '../guard/describe/describe-call.ts';
import type { Assets } from '../guard/describe/describe-part.ts';
import type { AssetInfo } from '../guard/review.ts';
import type { Account } from '../solana/account.ts';
import type { Candidate } from './guard-parts.ts';
import { lookUp } from './look-up.ts';
import type { Observation } from './observe.ts';
import { readPayees } from './read-payees.ts';
import { mapInTurns } from './share-worker.ts';

/** Its name is known only to an indexer, so it goes by its id. */
const COMPRESSED: AssetInfo = {
  decimals: 0,
  symbol: null,
  name: null,
  multiplier: 1,
  standing: 'unknown',
  item: true,
};

/** What the transaction itself creates, mints or names exists only in its simulation. `versions` of its account have those first. */
function completed(
  today: AssetInfo | undefined,
  address: Address,
  versions: readonly Account[],
  metadata: readonly Account[],
  { chain, state }: Observation,
): AssetInfo {
  const label = today?.name || today?.symbol ? today : null;
  const mayBecomeItem = today?.decimals === 0 && !today.item;
  if (label && label.decimals !== null && !mayBecomeItem) return label;
  const metaplex = label ?? metaplexLabelAmong(metadata, address);
  const seen = versions
    .map((account) =>
      assetInfo(chain.network, address, { account, metaplex, unixTime: state.clock.unixTimestamp }),
    )
    .filter(({ decimals }) => decimals !== null);
  return seen.find(({ item }) => item) ?? seen[0] ?? today ?? assetInfo(chain.network, address);
}

/** The decimals of a token of the first Token program, whose amounts nothing scales, as a simulation gave them. */
function plainDecimals(mint: Address, users: readonly Candidate[]): number | null {
  const given = users.map(({ assessment }) => assessment.scene.simulation.plainDecimals?.get(mint));
  return given.find((decimals) => decimals !== undefined) ?? null;
}

function arrives(mint: Address, users: readonly Candidate[]): boolean {
  const balances = users.flatMap(({ assessment }) => assessment.stakes.flatMap((it) => it.balances));
  return balances.some(({ asset, expected }) => asset === mint && expected > 0n);
}

export type Naming = Readonly<{
  whole: Promise<Assets>;
  /** Without waiting. Null unless only the names of tokens that leave, and the payees, are still to come. */
  atHand(): Assets | null;
}>;

export async function nameAssets(
  observation: Observation,
  candidates: readonly Candidate[],
): Promise<Naming> {
  const { chain, state, stated } = observation;
  const uses = await mapInTurns(candidates, (user) => assetsOf(user).map((address) => ({ address, user })));
  const named = [...Map.groupBy(uses.flat(), ({ address }) => address)].map(([address, list]) => ({
    address,
    users: list.map(({ user }) => user),
  }));
  const others = lookUp(
    chain,
    named.flatMap(({ address }) => (stated.addresses.has(address) ? [] : address)),
  );

  // One part may make or name the token that another moves.
  const afterwards = candidates.flatMap(({ assessment }) => [...assessment.after.values()]);
  const left = Map.groupBy(afterwards, ({ address }) => address);
  const metadata = [...afterwards, ...state.accounts.values()].filter(isMetadata);

  function soFar(): Assets {
    const found = [stated.found(), others.found()];
    const mints = new Map(found.flatMap((it) => [...it.mints]));
    const info: Record<string, AssetInfo> = {};
    for (const { address, users } of named) {
      const today = found.map((it) => it.info[address]).find(Boolean);
      const versions = [...(left.get(address) ?? []), mints.get(address), state.accounts.get(address)];
      const asset = completed(today, address, present(versions), metadata, observation);
      info[address] = { ...asset, decimals: asset.decimals ?? (plainDecimals(address, users) || null) };
    }
    const balances = candidates.flatMap(({ assessment }) => assessment.stakes.flatMap((it) => it.balances));
    for (const { asset, compressed } of balances) if (compressed) info[asset] = COMPRESSED;
    return { info, mints, prices: pricesOf(state.dollars, info) };
  }

  // What arrives could be an imitation or have strings attached, and a token without decimals could be an NFT.
  const canWait = ({ address, users }: (typeof named)[number]): boolean =>
    address in stated.found().info ||
    address in others.found().info ||
    (Boolean(plainDecimals(address, users)) && !arrives(address, users));
  return {
    whole: Promise.all([readPayees(chain, candidates), stated.done, others.done]).then(([payees]) => ({
      ...soFar(),
      payees,
    })),
    atHand: () => (named.every(canWait) ? soFar() : null),
  };
}
