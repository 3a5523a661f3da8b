import type { Address } from '@solana/kit';
import type { AssetInfo } from '../../guard/review.ts';
import type { Account } from '../../solana/account.ts';
import type { Network } from '../chain.ts';
import { itemImitates, tokenImitates } from './imitation.ts';
import { coreLabel, type Label } from './labels.ts';
import { listedMint } from './listed-mints.ts';
import { readMint } from './read-mint.ts';

export type AssetState = Readonly<{ account: Account; unixTime: bigint; metaplex?: Label | null }>;

/** Pure, so it also describes a mint that exists only in a simulation. Without `state`, only the list speaks. */
export function assetInfo(network: Network, address: Address, state?: AssetState): AssetInfo {
  const mint = state && readMint(state.account, state.unixTime);
  const multiplier = mint?.multiplier ?? 1;
  const listed = listedMint(network, address);
  if (listed) {
    const { symbol, name, decimals } = listed;
    return { decimals: mint?.decimals ?? decimals, symbol, name, multiplier, standing: 'known' };
  }
  const core = state && coreLabel(state.account);
  const { symbol = null, name = null } = (mint ? (mint.label ?? state.metaplex) : core) ?? {};
  const item = mint ? mint.decimals === 0 && mint.supply === 1n : Boolean(core);
  const isImitation = (item ? itemImitates : tokenImitates)({ symbol, name });
  return {
    decimals: mint?.decimals ?? (core ? 0 : null),
    symbol,
    name,
    multiplier,
    standing: isImitation ? 'imitation' : 'unknown',
    ...(item && { item }),
  };
}
