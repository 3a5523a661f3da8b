import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { assetOf } from '../../accounts/phrase.ts';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { AMOUNT_OFFSET } from '../../accounts/token/token-state.ts';
import { meaningOf } from '../../programs/list.ts';
import type { Move } from '../../programs/program.ts';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { hasKey } from '../../transaction/message.ts';
import type { TransactionReview } from '../review.ts';
import type { Assessment } from './assessment.ts';
import { integerAt } from './evaluate.ts';

/** A top-level transfer from one of the user's accounts, and the account that it reaches as the preview leaves it. */
export type Payment = Readonly<{
  of: Move['of'];
  to: Address;
  amount: bigint;
  destination: Account | undefined;
}>;

export function paymentsIn({ scene, after, stakes }: Assessment): Payment[] {
  if (scene.simulation.failure) return [];
  return scene.message.instructions
    .map(meaningOf)
    .flatMap(({ moves = [], creates }) => (creates ? [] : moves))
    .flatMap(({ of, from, to, amount }) =>
      to && amount > 0n && stakes.some(({ account }) => account === from)
        ? [{ of, to, amount, destination: after.get(to) }]
        : [],
    );
}

/** The wallets that tokens are sent to, where the transaction does not list them. */
export function unlistedPayees(assessment: Assessment): Address[] {
  return paymentsIn(assessment)
    .flatMap(({ of, destination }) =>
      of === 'tokens' && destination && isTokenAccount(destination) ? addressAt(destination.data, 32) : [],
    )
    .filter((owner) => !hasKey(assessment.scene.message, owner));
}

/** Other people's wallets and token accounts that gain in the preview, and whatever else the user sends SOL to. */
export function recipientsOf(assessment: Assessment): TransactionReview['recipients'] {
  const { scene, after, stakes } = assessment;
  const paidSol = paymentsIn(assessment).flatMap(({ of, to }) => (of === 'lamports' ? to : []));
  const isOwn = (address: Address): boolean =>
    stakes.some(
      ({ account, balances }) =>
        account === address &&
        balances.some(
          ({ asset, expected, deposit }) => !deposit && assetOf(asset) === 'SOL' && expected > 0n,
        ),
    );
  const items = stakes
    .flatMap(({ balances }) => balances)
    .flatMap(({ recipient, asset }) => (recipient ? [{ address: recipient, asset, amount: 1n }] : []));
  const gains = scene.message.keys.flatMap(({ address, writable }): TransactionReview['recipients'] => {
    const [earlier, later] = [scene.before.get(address), after.get(address)];
    if (!writable || !later) return [];
    const isToken = isTokenAccount(later);
    const gainIn = (read: (side: Account) => bigint | null): bigint =>
      (read(later) ?? 0n) - ((earlier && read(earlier)) ?? 0n);
    const owner = isToken ? addressAt(later.data, 32) : address;
    const tokens = isToken ? gainIn((side) => integerAt(side, AMOUNT_OFFSET, 'u64')) : 0n;
    if (scene.signers.includes(owner)) return [];
    if (tokens > 0n) return [{ address: owner, asset: addressAt(later.data, 0), amount: tokens }];
    const lamports = gainIn((side) => side.lamports);
    const isPaid = later.program === SYSTEM_PROGRAM_ADDRESS || (paidSol.includes(address) && !isOwn(address));
    return lamports > 0n && isPaid ? [{ address, asset: 'SOL', amount: lamports }] : [];
  });
  return [...items, ...gains];
}
