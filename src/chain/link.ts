import type { Address } from '@solana/kit';
import type { Account } from '../solana/account.ts';
import { Cache } from './cache.ts';
import type { Network } from './chain.ts';
import { HighestSlot } from './highest-slot.ts';
import type { Label } from './names/labels.ts';
import type { CallOptions, Route } from './rpc/request.ts';

/** What has been learnt of one network, for as long as this worker or page lives. */
type Memory = {
  accountsPerCall: number;
  asksInnerInstructions: boolean;
  readonly highest: HighestSlot;
  /** Of the transactions whose status was asked. */
  readonly lastLanding: HighestSlot;
  /** The endpoints that have no `simulateBundle`. */
  readonly withoutBundles: Cache<string, true>;
  readonly tables: Cache<Address, readonly Address[]>;
  readonly metaplexLabels: Cache<Address, Label>;
  readonly assets: Cache<Address, Readonly<{ account: Account; readAt: number; unixTime: bigint }>>;
};

/** A network, with how to call it and what is remembered of it. */
export type Link = Route & Readonly<{ network: Network; memory: Memory }>;

/** Agave's default limit on `getMultipleAccounts`. */
const ACCOUNTS_PER_CALL = 100;
const MINUTE_MS = 60_000;

const memories = new Map<string, Memory>();

function emptyMemory({ genesisHash }: Network): Memory {
  // A local chain can be reset, and the same address then holds something else.
  const lifeMs = genesisHash === null ? 2 * MINUTE_MS : 60 * MINUTE_MS;
  return {
    accountsPerCall: ACCOUNTS_PER_CALL,
    asksInnerInstructions: true,
    highest: new HighestSlot(),
    lastLanding: new HighestSlot(),
    withoutBundles: new Cache(32, lifeMs),
    tables: new Cache(256, lifeMs),
    metaplexLabels: new Cache(2048, lifeMs),
    assets: new Cache(1024, lifeMs),
  };
}

export function linkTo(network: Network, options: CallOptions = {}): Link {
  // What one set of endpoints said is not held against another.
  const key = JSON.stringify([network.id, network.genesisHash, network.endpoints]);
  const memory = memories.get(key) ?? emptyMemory(network);
  memories.set(key, memory);
  return { ...options, endpoints: [...new Set(network.endpoints)], network, memory };
}
