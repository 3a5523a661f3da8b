import type { Address } from '@solana/kit';
import type { Network } from '../chain.ts';
import { DEVNET_GENESIS, MAINNET_GENESIS } from '../networks.ts';
import { MAINNET_TOKENS } from './mainnet-tokens.ts';

export type ListedMint = Readonly<{
  address: string;
  symbol: string;
  name: string;
  decimals: number;
  /** Those of its symbol and name that no other token has an honest reason to use. */
  distinctive: readonly string[];
}>;

function mintsIn(table: string): ReadonlyMap<string, ListedMint> {
  const mints = table
    .trim()
    .split('\n')
    .map((line): ListedMint => {
      const [address = '', decimals, marked = '', ...words] = line.split(' ');
      const texts = [marked, words.join(' ')];
      const [symbol = '', name = ''] = texts.map((text) => text.replace(/^\*/, ''));
      const distinctive = texts.filter((text) => !text.startsWith('*'));
      return { address, symbol, name, decimals: Number(decimals), distinctive };
    });
  return new Map(mints.map((mint) => [mint.address, mint]));
}

const EVERYWHERE = mintsIn('So11111111111111111111111111111111111111112 9 wSOL Wrapped SOL');
const MAINNET = mintsIn(MAINNET_TOKENS);
const DEVNET = mintsIn(`
4zMMC9srt5Ri5X14GAgXhaHii3GnPAEERYPJgZJDncDU 6 USDC USD Coin
CXk2AMBfi3TwaEL2468s6zP8xq9NxTXjp9gjMgzeUynM 6 PYUSD PayPal USD`);

export const ALL_LISTED_MINTS: readonly ListedMint[] = [EVERYWHERE, MAINNET, DEVNET].flatMap((mints) => [
  ...mints.values(),
]);

/** A local chain has a mainnet account only where its operator cloned it. */
export function isLikeMainnet({ genesisHash }: Network): boolean {
  return genesisHash === MAINNET_GENESIS || genesisHash === null;
}

function listsOn(network: Network): ReadonlyMap<string, ListedMint>[] {
  if (isLikeMainnet(network)) return [EVERYWHERE, MAINNET];
  return network.genesisHash === DEVNET_GENESIS ? [EVERYWHERE, DEVNET] : [EVERYWHERE];
}

export function listedMint(network: Network, address: string): ListedMint | undefined {
  return listsOn(network)
    .find((list) => list.has(address))
    ?.get(address);
}

export function listedMintsOn(network: Network): Address[] {
  return listsOn(network).flatMap((list) => [...list.keys()] as Address[]);
}
