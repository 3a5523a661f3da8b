import { type Address, lamports } from '@solana/kit';
import type { LiteSVM } from 'litesvm';
import { loadLighthouse, loadSleeper } from '../programs/load.ts';
import { emptyAccount } from './chain/accounts.ts';
import { Chain } from './chain/chain.ts';
import { BLOCKHASH_LIFETIME_BLOCKS, type BlockhashLifetime } from './chain/timeline.ts';
import { type Endpoint, type EndpointOptions, openEndpoint } from './rpc/endpoint.ts';
import { TIP_ACCOUNTS } from './rpc/jito-methods.ts';

export { LIGHTHOUSE_ADDRESS, lighthouseInUse, loadSleeper } from '../programs/load.ts';
export type { TransactionError } from './chain/transaction-error.ts';
export type { Behaviour, RpcCall } from './rpc/behaviour.ts';
export type { Endpoint, EndpointOptions } from './rpc/endpoint.ts';
export type { Fault } from './rpc/faults.ts';
export { TIP_ACCOUNTS };

const SLOT_MS = 400;

export type LocalnetOptions = EndpointOptions & {
  /** Random by default, so two localnets are two networks. */
  genesisHash?: string;
  /** False makes a network where Lighthouse is not deployed. */
  lighthouse?: boolean;
  /** Makes a block every 400 ms, so that blockhashes expire by themselves as on a cluster. */
  realTime?: boolean;
};

export type Localnet = Endpoint & {
  /** The runtime itself. What goes through it skips signature and blockhash checks and leaves no history. */
  svm: LiteSVM;
  chain: Chain;
  genesisHash: string;
  latestBlockhash(): BlockhashLifetime;
  /** Slots are blocks that age blockhashes; seconds move the clock. Neither implies the other. */
  advance(by: { slots?: number | bigint; seconds?: number | bigint }): void;
  expireBlockhashes(): void;
  /** Another URL onto the same chain, with its own behaviour, faults and log. It closes with the localnet. */
  openEndpoint(options?: EndpointOptions): Promise<Endpoint>;
};

/** Without rent, a tip of 1,000 lamports could not be received. */
function fundTipAccount(svm: LiteSVM, address: Address): void {
  svm.setAccount({ ...emptyAccount(address), lamports: lamports(svm.minimumBalanceForRentExemption(0n)) });
}

export async function startLocalnet(options: LocalnetOptions = {}): Promise<Localnet> {
  const { genesisHash, lighthouse = true, realTime = false, ...endpointOptions } = options;
  const chain = new Chain(genesisHash);
  const { svm, timeline } = chain;
  if (lighthouse) loadLighthouse(svm);
  loadSleeper(svm);
  for (const address of TIP_ACCOUNTS) fundTipAccount(svm, address);
  // Leaves room for a lagging node to see the programs as already deployed.
  timeline.advance(1_000n, 0n);
  const main = await openEndpoint(chain, endpointOptions);
  const endpoints = [main];
  const ticker = realTime ? setInterval(() => timeline.advance(1n, 0n), SLOT_MS).unref() : undefined;
  return {
    ...main,
    svm,
    chain,
    genesisHash: chain.genesisHash,
    latestBlockhash: () => timeline.issueBlockhash(),
    advance: ({ slots = 0, seconds = 0 }) => timeline.advance(BigInt(slots), BigInt(seconds)),
    expireBlockhashes: () => timeline.advance(BLOCKHASH_LIFETIME_BLOCKS + 1n, 0n),
    async openEndpoint(extra = {}) {
      const endpoint = await openEndpoint(chain, extra);
      endpoints.push(endpoint);
      return endpoint;
    },
    async close() {
      clearInterval(ticker);
      await Promise.all(endpoints.map((endpoint) => endpoint.close()));
    },
  };
}
