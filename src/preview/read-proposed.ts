import type { Address } from '@solana/kit';
import { behindProposals } from '../accounts/squads/proposed.ts';
import type { Chain } from '../chain/chain.ts';
import type { Account, Accounts } from '../solana/account.ts';
import type { Message } from '../transaction/message.ts';

/** From a proposal to its batch, to the batch's transactions, to their accounts. */
const MAX_TRIPS = 3;
const MAX_ACCOUNTS = 100;
/** The most that Squads can store of a transaction. */
const MAX_BYTES = 10 * 1_024;

/** Adds what the proposals among the accounts would do. What is left unread makes a vote a danger. */
export async function withProposed(
  chain: Chain,
  messages: readonly Message[],
  listed: Accounts,
): Promise<Map<Address, Account>> {
  let accounts = new Map(listed);
  const asked = new Set<Address>(messages.flatMap(({ keys }) => keys.map(({ address }) => address)));
  for (let trip = 0; trip < MAX_TRIPS; trip++) {
    const wanted = behindProposals(messages, accounts)
      .filter((it) => !asked.has(it))
      .slice(0, MAX_ACCOUNTS);
    if (wanted.length === 0) break;
    for (const address of wanted) asked.add(address);
    const read = await chain.readAccounts(wanted, { maxDataBytes: MAX_BYTES });
    accounts = new Map([...read.accounts, ...accounts]);
  }
  return accounts;
}
