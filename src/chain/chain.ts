import type { Address, Blockhash, Signature } from '@solana/kit';
import type { AssetInfo } from '../guard/review.ts';
import type { Failure, Simulation } from '../guard/simulation.ts';
import type { Accounts } from '../solana/account.ts';

export type Network = Readonly<{
  /** `mainnet`, `devnet`, `testnet`, `localnet`, or the id of a custom network. */
  id: string;
  name: string;
  /** Null where it differs from one run to the next, as on localnet. */
  genesisHash: string | null;
  /** In the order in which they are tried. They may hold API keys: only their hosts are ever shown. */
  endpoints: readonly string[];
}>;

export type Snapshot = Readonly<{
  accounts: Accounts;
  /** The earliest and latest slot read: they differ when the read took several calls. */
  slots: readonly [first: bigint, last: bigint];
}>;

export type SimulationOptions = Readonly<{
  /** The accounts to return. Each comes back cut to `maxDataBytes`, with its true `size`. */
  accounts?: readonly Address[];
  maxDataBytes?: number;
  /** A longer reply is abandoned while it streams in, with the error code `too-large`. */
  maxReplyBytes?: number;
  minSlot?: bigint;
  replaceBlockhash?: boolean;
}>;

export type Workload = Readonly<{ simulations: number; accounts: number }>;

export type TransactionStatus = Readonly<{ slot: bigint; failure: Failure | null }>;

/** One network, behind retries and failover. Every method throws only `ChainError`. */
export interface Chain {
  readonly network: Network;
  /** Any number of addresses; data is cut to `maxDataBytes` by the node. */
  readAccounts(
    addresses: readonly Address[],
    options: { maxDataBytes: number; minSlot?: bigint },
  ): Promise<Snapshot>;
  simulate(transaction: Uint8Array, options?: SimulationOptions): Promise<Simulation>;
  /**
   * Runs the transactions in order, and reports on the last. `before` is the state that the earlier ones left.
   * Null where the endpoint has no `simulateBundle`, or an earlier transaction failed.
   */
  simulateBundle(
    transactions: readonly Uint8Array[],
    options: { accounts: readonly Address[]; maxDataBytes: number },
  ): Promise<Readonly<{ before: Accounts; simulation: Simulation }> | null>;
  /** The addresses in each lookup table; from the cache, without a call, when it holds `needed` of them. */
  lookupTables(
    tables: readonly { address: Address; needed: number }[],
  ): Promise<ReadonlyMap<Address, readonly Address[]>>;
  /**
   * Names and decimals of mints and Core assets, in at most one round trip, and none when cached. A failed
   * look-up gives unknowns and never throws. `mints` holds the mint accounts themselves.
   */
  describeAssets(
    assets: readonly Address[],
  ): Promise<Readonly<{ info: Record<string, AssetInfo>; mints: Accounts }>>;
  /** Whether `statuses` has lately found a transaction that landed after this slot. It makes no call. */
  predatesLanding(slot: bigint): boolean;
  /** The least that the endpoint's rate limit, as far as it is known, makes this work wait. It makes no call. */
  pacedMs(work: Workload): number;
  isBlockhashValid(blockhash: string): Promise<boolean>;
  latestBlockhash(): Promise<Blockhash>;
  /**
   * Null for a signature that has not landed. A node remembers about two minutes; `history` is slower and
   * looks further back, so use it before calling a transaction expired.
   */
  statuses(
    signatures: readonly Signature[],
    options?: { history: boolean },
  ): Promise<readonly (TransactionStatus | null)[]>;
  /** Null until the node has the transaction. */
  landedTransaction(
    signature: Signature,
  ): Promise<Readonly<{ bytes: Uint8Array; logs: readonly string[] }> | null>;
}
