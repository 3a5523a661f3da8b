import type { Chain, Network } from './chain.ts';
import { predatesLanding } from './freshness.ts';
import { isBlockhashValid, landedTransaction, latestBlockhash, statuses } from './history.ts';
import { linkTo } from './link.ts';
import { lookupTables } from './lookup-tables.ts';
import { describeAssets } from './names/describe-assets.ts';
import { pacedMs } from './pace.ts';
import { readAccounts } from './read-accounts.ts';
import type { CallOptions } from './rpc/request.ts';
import { simulate } from './simulate.ts';
import { simulateBundle } from './simulate-bundle.ts';

/** Costs nothing and calls nobody. Caches and what was learnt of the endpoints outlive the result. */
export function openChain(network: Network, options: CallOptions = {}): Chain {
  const link = linkTo(network, options);
  return {
    network,
    readAccounts: (addresses, read) => readAccounts(link, addresses, read),
    simulate: (transaction, simulation) => simulate(link, transaction, simulation),
    simulateBundle: (transactions, simulation) => simulateBundle(link, transactions, simulation),
    lookupTables: (tables) => lookupTables(link, tables),
    describeAssets: (assets) => describeAssets(link, assets),
    predatesLanding: (slot) => predatesLanding(link, slot),
    pacedMs: (work) => pacedMs(link, work),
    isBlockhashValid: (blockhash) => isBlockhashValid(link, blockhash),
    latestBlockhash: () => latestBlockhash(link),
    statuses: (signatures, search) => statuses(link, signatures, search?.history ?? false),
    landedTransaction: (signature) => landedTransaction(link, signature),
  };
}
