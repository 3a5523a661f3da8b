import type { Address } from '@solana/kit';
import { say } from '../../accounts/phrase.ts';
import { danger, type Notice } from '../../accounts/reading.ts';
import type { Review } from '../../guard/review.ts';
import type { Preview } from '../../preview/types.ts';
import { looksLike } from '../../solana/likeness.ts';

/** A thief plants a look-alike in the wallet's history, for the user to copy. The engine knows of no history. */
export function withRecipientsChecked(
  preview: Preview,
  connected: readonly Address[],
  earlier: readonly Address[],
): Preview {
  if (preview.state !== 'ready') return preview;
  const { review } = preview;
  const own = [...connected, ...review.transactions.flatMap(({ signers }) => signers)];
  const familiar = [...new Set([...own, ...earlier])];

  function check(recipient: Address): Notice[] {
    const model = familiar.includes(recipient) ? undefined : familiar.find((it) => looksLike(recipient, it));
    return model ? [lookAlike(recipient, model, own.includes(model))] : [];
  }

  const transactions = review.transactions.map((transaction) => {
    const recipients = new Set(transaction.recipients.map(({ address }) => address));
    return { ...transaction, notices: [...[...recipients].flatMap(check), ...transaction.notices] };
  });
  return { ...preview, review: { ...review, transactions } };
}

/** Those who gain an asset that the user gives up. Whom someone else pays in the same transaction is not the user's choice. */
export function paidIn({ transactions }: Review): Address[] {
  return transactions.flatMap(({ recipients, changes }) =>
    recipients
      .filter((recipient) =>
        changes.some(({ asset, expected }) => asset === recipient.asset && expected < 0n),
      )
      .map(({ address }) => address),
  );
}

function lookAlike(recipient: Address, model: Address, isOwn: boolean): Notice {
  const whose = isOwn ? 'your own account' : 'an address that you paid before';
  return danger(
    'look-alike-recipient',
    say`The recipient only looks like ${whose}. This pays ${{ address: recipient, unlike: model }} ${isOwn ? 'Yours is' : 'You paid'} ${{ address: model, unlike: recipient }} Thieves plant such addresses in a wallet’s history.`,
  );
}
