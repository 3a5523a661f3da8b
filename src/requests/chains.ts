import type { Chain, Network } from '../chain/chain.ts';
import { FaultBudget } from '../chain/fault-budget.ts';
import { openChain } from '../chain/open-chain.ts';
import type { CallOptions } from '../chain/rpc/request.ts';
import { networksOf } from '../settings/networks.ts';
import type { Settings } from '../settings/settings.ts';

/** Every network, for one preview: those in `likely` first, in that order, and all sharing one allowance for faults. */
export function chainsOf(
  settings: Settings,
  likely: readonly (string | null)[],
  options: Pick<CallOptions, 'signal' | 'siteSlot'>,
): Chain[] {
  const rank = ({ id }: Network): number => (likely.includes(id) ? likely.indexOf(id) : likely.length);
  const budget = new FaultBudget();
  return networksOf(settings)
    .toSorted((a, b) => rank(a) - rank(b))
    .map((network) => openChain(network, { ...options, budget }));
}

/** Null for a network that the user has removed. */
export function chainOf(settings: Settings, id: string): Chain | null {
  const network = networksOf(settings).find((each) => each.id === id);
  return network ? openChain(network) : null;
}

/** `solana:devnet` names `devnet`. Older dapps still call mainnet by its name from the beta. */
export function networkNamed(chain: string | null): string | null {
  return chain?.match(/^solana:(.+?)(?:-beta)?$/)?.[1] ?? null;
}
