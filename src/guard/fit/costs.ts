import type { Address } from '@solana/kit';
import type { Accounts } from '../../solana/account.ts';
import { addTo, least, most, sum } from '../../solana/numbers.ts';
import { feeOf } from '../../transaction/budget.ts';
import type { Message } from '../../transaction/message.ts';
import { feePayerOf } from '../../transaction/message.ts';
import type { Assessment } from '../assess/assessment.ts';

/** 0.01 SOL. */
export const HIGH_FEE = 10_000_000n;

/** What a wallet may add in fees and tips: 0.001 SOL. The review shows it, a floor leaves it, and no more is accepted. */
export const FEE_ALLOWANCE = 1_000_000n;

/** What a transaction costs apart from its changes. */
export type Costs = Readonly<{
  /** By the account that pays. */
  fees: ReadonlyMap<Address, bigint>;
  /** What the wallet may add to the fee of `payer`. */
  allowance: bigint;
  payer: Address;
}>;

/** A second transaction to put the assertions in, when the first cannot be edited. */
export type Carrier = Readonly<{ message: Message; tip: bigint }>;

/** What other approved transactions may take from each balance, by its key; zero or negative. */
export type Slack = ReadonlyMap<string, bigint>;

export function costsOf({ scene }: Assessment, message: Message, carrier?: Carrier): Costs {
  const payer = feePayerOf(message);
  const fees = new Map([[payer, feeOf(message) + (carrier?.tip ?? 0n)]]);
  if (carrier) addTo(fees, feePayerOf(scene.message), feeOf(scene.message));
  for (const address of fees.keys()) if (!scene.signers.includes(address)) fees.delete(address);
  const mayRise = fees.has(payer) && (carrier !== undefined || !scene.locked);
  return { fees, payer, allowance: mayRise ? FEE_ALLOWANCE : 0n };
}

/** The least that an account holds, before or after, once the fee is paid and the other transactions have landed. */
export function lowestOf({ scene, after, stakes }: Assessment, address: Address, slack: Slack): bigint {
  const balances = stakes.flatMap((stake) => (stake.account === address ? stake.balances : []));
  const lamportsIn = (accounts: Accounts): bigint => accounts.get(address)?.lamports ?? 0n;
  const start = lamportsIn(scene.before);
  const fee = address === feePayerOf(scene.message) ? feeOf(scene.message) : 0n;
  // Where it was previewed after others, what they take is out of `start` already.
  const afterOthers =
    most(start, lamportsIn(scene.now)) + sum(balances.map(({ key }) => slack.get(key) ?? 0n));
  const tolerance = sum(balances.map(({ limit, expected }) => limit - expected));
  return least(start, afterOthers) + least(0n, lamportsIn(after) - start) - fee + tolerance;
}
