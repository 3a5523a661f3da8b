import type { Workload } from './chain.ts';
import type { Link } from './link.ts';
import { accountsPerCall } from './read-accounts.ts';
import { mostTrustedFirst } from './rpc/endpoint.ts';
import { waitUnder } from './rpc/pacer.ts';

export function pacedMs(link: Link, { simulations, accounts }: Workload): number {
  const limit = link.rateLimit ?? mostTrustedFirst(link.endpoints)[0]?.sureLimit;
  return limit ? waitUnder(limit, [simulations, Math.ceil(accounts / accountsPerCall(link))]) : 0;
}
