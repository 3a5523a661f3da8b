import type { ReactNode } from 'react';
import { assetOf } from '../../accounts/phrase.ts';
import type { TransactionReview } from '../../guard/review.ts';
import { AddressText } from '../shared/address-text.tsx';
import { AmountText } from '../shared/amount-text.tsx';
import { keyed } from '../shared/keyed.ts';
import { LongList } from './long-list.tsx';

type Recipient = TransactionReview['recipients'][number];

/** Those who get an asset that leaves the user, each once for each asset, the largest first. */
function gathered(transactions: readonly TransactionReview[]): Recipient[] {
  const paid = transactions.flatMap(({ changes, recipients }) =>
    recipients.filter(({ asset }) =>
      changes.some((it) => it.expected < 0n && assetOf(it.asset) === assetOf(asset)),
    ),
  );
  return [...Map.groupBy(paid, ({ address, asset }) => `${address}:${asset}`).values()]
    .flatMap(([first, ...others]) =>
      first ? { ...first, amount: others.reduce((all, it) => all + it.amount, first.amount) } : [],
    )
    .sort((a, b) => (a.asset === b.asset ? Number(b.amount - a.amount) : a.asset.localeCompare(b.asset)));
}

/** Who gets what leaves. A payment's address is shown whole, to be compared with the one that the user was given. */
export function RecipientList({
  transactions,
}: Readonly<{ transactions: readonly TransactionReview[] }>): ReactNode {
  const recipients = gathered(transactions);
  if (recipients.length === 0) return null;
  const isSettled = transactions.every(({ heldBy }) => heldBy === 'instructions');
  const isPayment = transactions.every(({ changes }) => changes.every(({ expected }) => expected <= 0n));
  return (
    <div className="changes recipients">
      <h3>{isSettled ? 'Goes to' : 'Goes to, in the preview'}</h3>
      <ul className="plain small" aria-label="Recipients">
        <LongList>
          {keyed(recipients).map(([key, { address, asset, amount }]) => (
            <li key={key} className="spread">
              <AddressText address={address} full={isPayment && recipients.length === 1} />
              {(recipients.length > 1 || !isPayment) && (
                <AmountText amount={amount} asset={asset} rounding="up" />
              )}
            </li>
          ))}
        </LongList>
      </ul>
    </div>
  );
}
