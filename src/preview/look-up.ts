import type { Address } from '@solana/kit';
import type { Chain } from '../chain/chain.ts';

type Found = Awaited<ReturnType<Chain['describeAssets']>>;

/** Names and mints that are being looked up. `found` is empty until `done`. */
export type Lookup = Readonly<{ addresses: ReadonlySet<Address>; done: Promise<void>; found(): Found }>;

export function lookUp(chain: Chain, assets: readonly Address[]): Lookup {
  const addresses = new Set(assets);
  let found: Found = { info: {}, mints: new Map() };
  const done = chain.describeAssets([...addresses]).then((described) => {
    found = described;
  });
  return { addresses, done, found: () => found };
}
