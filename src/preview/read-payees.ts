import type { Chain } from '../chain/chain.ts';
import { unlistedPayees } from '../guard/assess/recipients.ts';
import type { Accounts } from '../solana/account.ts';
import type { Candidate } from './guard-parts.ts';

/** Enough to tell a mint or a token account from a wallet. */
const PAYEE_BYTES = 166;

/** What is at the addresses that tokens are sent to. A review can do without, so a node's fault is passed over. */
export async function readPayees(chain: Chain, candidates: readonly Candidate[]): Promise<Accounts> {
  const addresses = [...new Set(candidates.flatMap(({ assessment }) => unlistedPayees(assessment)))];
  if (addresses.length === 0) return new Map();
  const read = await chain.readAccounts(addresses, { maxDataBytes: PAYEE_BYTES }).catch(() => null);
  return read?.accounts ?? new Map();
}
