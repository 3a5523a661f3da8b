import type { Cluster } from '../programs/program.ts';
import type { Network } from './chain.ts';

export const MAINNET_GENESIS = '5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d';
export const DEVNET_GENESIS = 'EtWTRABZaYq6iMfeYKouRu166VU2xqa1wcaWoxPkrZBG';
const TESTNET_GENESIS = '4uhcVJyU9pJkvQyS88uRDiswHXSCkY3zQawwpjk2NsNY';

const PUBLICNODE = 'https://solana-rpc.publicnode.com';

/** Limits on `getMultipleAccounts` that are known beforehand, and so cost no round trip to learn. */
export const ACCOUNTS_PER_CALL_AT: ReadonlyMap<string, number> = new Map([[PUBLICNODE, 10]]);

export const BUILT_IN_NETWORKS: readonly Network[] = [
  {
    id: 'mainnet',
    name: 'Mainnet',
    genesisHash: MAINNET_GENESIS,
    // The foundation's endpoint comes second, as it is reported to answer 403 to browsers.
    endpoints: [PUBLICNODE, 'https://api.mainnet.solana.com'],
  },
  { id: 'devnet', name: 'Devnet', genesisHash: DEVNET_GENESIS, endpoints: ['https://api.devnet.solana.com'] },
  {
    id: 'testnet',
    name: 'Testnet',
    genesisHash: TESTNET_GENESIS,
    endpoints: ['https://api.testnet.solana.com', 'https://solana-testnet-rpc.publicnode.com'],
  },
  { id: 'localnet', name: 'Localnet', genesisHash: null, endpoints: ['http://127.0.0.1:8899'] },
];

/** Whose programs a network has. A local validator is usually loaded with mainnet's, at their own addresses. */
export function clusterOf({ id, genesisHash }: Network): Cluster | null {
  if (genesisHash === MAINNET_GENESIS || id === 'localnet') return 'mainnet';
  return genesisHash === DEVNET_GENESIS ? 'devnet' : null;
}
