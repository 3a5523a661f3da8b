import type { Address } from '@solana/kit';
import * as v from 'valibot';
import type { Clock } from '../guard/simulation.ts';
import type { Account } from '../solana/account.ts';
import { CLOCK_SYSVAR, TOKEN_PROGRAMS } from '../solana/well-known.ts';
import type { Chain } from './chain.ts';
import { ChainError } from './chain-error.ts';
import { CLOCK_BYTES, decodeClock } from './clock.ts';
import { call } from './rpc/call.ts';
import { UnusableReply } from './rpc/endpoint-error.ts';
import { accountShape, addressShape, COMMITMENT, check, toAccount, u64 } from './rpc/shapes.ts';

const holdingsShape = v.object({ value: v.array(v.object({ pubkey: addressShape, account: accountShape })) });
const WHOLE = { maxDataBytes: Number.POSITIVE_INFINITY, sliced: false };

/** Every Token and Token-2022 account that `owner` owns, with all of its data. */
export async function tokenAccountsOf(chain: Chain, owner: Address): Promise<readonly Account[]> {
  const ask = (programId: Address): Promise<Account[]> =>
    call(chain.network, {
      method: 'getTokenAccountsByOwner',
      params: [owner, { programId }, { encoding: 'base64', commitment: COMMITMENT }],
      read: (result) =>
        check(holdingsShape, result).value.flatMap(({ pubkey, account }) => {
          if (account.owner !== programId) throw new UnusableReply('it lists an account of another program');
          return toAccount(pubkey, account, WHOLE) ?? [];
        }),
    });
  try {
    return (await Promise.all(TOKEN_PROGRAMS.map(ask))).flat();
  } catch (error) {
    if (!(error instanceof ChainError) || !['forbidden', 'refused'].includes(error.code)) throw error;
    throw new ChainError(
      error.code,
      `This RPC endpoint will not list a wallet's tokens, and free public ones often do not. ${error.message}`,
      'In the settings, add an endpoint that allows getTokenAccountsByOwner. A token account can still be looked up by its own address.',
    );
  }
}

/** The lamports that make an account of `size` bytes rent-exempt. Rent has changed before, so it is asked. */
export function rentExemptMinimum(chain: Chain, size: number): Promise<bigint> {
  return call(chain.network, {
    method: 'getMinimumBalanceForRentExemption',
    params: [size, { commitment: COMMITMENT }],
    read: (result) => check(u64, result),
  });
}

export async function readClock(chain: Chain): Promise<Clock> {
  const { accounts } = await chain.readAccounts([CLOCK_SYSVAR], { maxDataBytes: CLOCK_BYTES });
  const clock = decodeClock(accounts.get(CLOCK_SYSVAR));
  if (clock) return clock;
  const cause = `The clock of ${chain.network.name} could not be read.`;
  throw new ChainError('bad-reply', cause, 'Retry, or add an RPC endpoint of your own in the settings.');
}
