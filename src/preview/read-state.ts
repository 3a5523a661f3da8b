import type { Address } from '@solana/kit';
import type { Chain } from '../chain/chain.ts';
import { decodeClock } from '../chain/clock.ts';
import { readClock, rentExemptMinimum } from '../chain/inspect.ts';
import { type Dollars, dollarsIn, feedAccountsOf, feedsFor } from '../chain/prices/dollars.ts';
import type { Clock } from '../guard/simulation.ts';
import { LIGHTHOUSE } from '../lighthouse/program.ts';
import type { Account, Accounts } from '../solana/account.ts';
import { viewOf } from '../solana/layout.ts';
import { CLOCK_SYSVAR, RENT_SYSVAR } from '../solana/well-known.ts';
import { type Message, writableOf } from '../transaction/message.ts';
import { readAssetWallets } from './asset-wallets.ts';
import { ALWAYS_READ, listedBy } from './own-accounts.ts';
import { withProposed } from './read-proposed.ts';

/** Of a writable account no more than this is kept. Hashing it would take 200,000 units. */
export const MAX_DATA_BYTES = 384 * 1024;
/** Read-only accounts are read for the authorities of mints, multisigs and collections. */
const CONTEXT_BYTES = 4 * 1024;

/** Rent counts this much for every account besides its data. */
const ACCOUNT_OVERHEAD = 128;

export type State = Readonly<{
  accounts: Accounts;
  /** The earliest and latest slot at which the writable accounts were read. */
  slots: readonly [bigint, bigint];
  clock: Clock;
  rent(size: number): bigint;
  hasLighthouse: boolean;
  dollars?: Dollars;
}>;

/** The sysvar holds a price per byte and year, and the number of years that must be paid for. */
function rentPerByte(account: Account | undefined): bigint | null {
  if (!account || account.data.length < 16) return null;
  return BigInt(
    Math.ceil(Number(viewOf(account).getBigUint64(0, true)) * viewOf(account).getFloat64(8, true)),
  );
}

/** All that the messages and the rules refer to, and its prices, in one round trip. A Core asset's wallet and a multisig's proposal take more. */
export async function readState(
  chain: Chain,
  messages: readonly Message[],
  signers: readonly Address[],
  ruleAccounts: readonly Address[],
  minSlot?: bigint,
): Promise<State> {
  const whole = new Set([...messages.flatMap(writableOf), ...ruleAccounts]);
  const others = new Set([...ALWAYS_READ, ...messages.flatMap(listedBy)].filter((it) => !whole.has(it)));
  const keys = new Set(messages.flatMap(({ keys }) => keys.map(({ address }) => address)));
  const feeds = feedsFor(chain.network, keys, signers);
  const feedAccounts = feeds.flatMap(feedAccountsOf).filter((it) => !whole.has(it) && !others.has(it));
  const [main, context] = await Promise.all([
    chain.readAccounts([...whole], { maxDataBytes: MAX_DATA_BYTES, minSlot }),
    chain.readAccounts([...others, ...feedAccounts], { maxDataBytes: CONTEXT_BYTES }),
  ]);
  const wallets = await readAssetWallets(chain, main.accounts);
  const accounts = await withProposed(
    chain,
    messages,
    new Map([...wallets, ...context.accounts, ...main.accounts]),
  );
  const perByte =
    rentPerByte(accounts.get(RENT_SYSVAR)) ?? (await rentExemptMinimum(chain, 0)) / BigInt(ACCOUNT_OVERHEAD);
  const clock = decodeClock(accounts.get(CLOCK_SYSVAR)) ?? (await readClock(chain));
  const dollars = dollarsIn(feeds, accounts, clock.unixTimestamp);
  // What was read only for its price is no part of the transaction's scene.
  for (const address of feedAccounts) accounts.delete(address);
  return {
    accounts,
    slots: main.slots,
    clock,
    dollars,
    rent: (size) => perByte * BigInt(ACCOUNT_OVERHEAD + size),
    hasLighthouse: accounts.get(LIGHTHOUSE)?.executable ?? false,
  };
}
