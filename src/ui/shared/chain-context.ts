import { createContext } from 'react';
import type { Prices } from '../../guard/review.ts';
import type { Assets } from '../format/amount.ts';

/** What amounts and addresses below it need: the tokens' names and prices, and the network's id for inspector links. */
export const ChainContext = createContext<
  Readonly<{ network: string | null; assets: Assets; prices?: Prices }>
>({
  network: null,
  assets: {},
});

export function inspectorUrl(network: string | null, address: string): string {
  return `/inspector.html?${new URLSearchParams(network ? { network, address } : { address })}`;
}
