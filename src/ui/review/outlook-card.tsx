import type { ReactNode } from 'react';
import type { Phrase } from '../../accounts/phrase.ts';
import type { Notice } from '../../accounts/reading.ts';
import type { Level, Outlook, TransactionReview } from '../../guard/review.ts';
import { standingOf } from '../../settings/standing.ts';
import { count } from '../format/text.ts';
import { AddressText } from '../shared/address-text.tsx';
import { AmountText } from '../shared/amount-text.tsx';
import { PhraseText } from '../shared/phrase-text.tsx';
import { ChangeList } from './change-list.tsx';
import { claimOf, outlastsWorstCase } from './claims.ts';
import { MemoExcerpt } from './memos.tsx';
import { RecipientList } from './recipient-list.tsx';
import { WorstCase } from './worst-case.tsx';

type Props = Readonly<{ outlook: Outlook; transactions: readonly TransactionReview[] }>;

/** What moves, the fee and the worst case: of one transaction, or of a batch in total. */
export function OutlookCard({
  outlook,
  transactions,
  action,
  level,
  notices,
}: Props & Readonly<{ action: Phrase | undefined; level: Level; notices: readonly Notice[] }>): ReactNode {
  const unseen = transactions.filter(({ previewed }) => !previewed).length;
  const batch = transactions.length > 1;
  return (
    <div className="card outlook">
      <div className="stack outlook-changes">
        {action && unseen === 0 && (
          <p className="action">
            <PhraseText phrase={action} />
          </p>
        )}
        {batch && <h3>Total of {count(transactions.length, 'transaction')}</h3>}
        <ChangeList changes={outlook.changes} amber={level === 'amber'} />
        {unseen > 0 && (
          <p className="error">
            {batch ? `${unseen.toLocaleString()} of them` : 'This transaction'} could not be previewed. What
            that moves is not shown here.
          </p>
        )}
        {unseen === 0 && outlook.changes.length === 0 && <p>None of your balances moves in the preview.</p>}
        <RecipientList transactions={transactions} />
        <MemoExcerpt memos={[...new Set(transactions.flatMap(({ memos }) => memos))]} />
        <Fee outlook={outlook} transactions={transactions} />
      </div>
      <WorstCase
        outlook={outlook}
        claim={claimOf(level, transactions.map(standingOf))}
        dangerous={notices.some(outlastsWorstCase)}
      />
    </div>
  );
}

function Fee({ outlook: { fee, feeAllowance }, transactions }: Props): ReactNode {
  const sponsors = [...new Set(transactions.flatMap(({ sponsor }) => sponsor ?? []))];
  return (
    <dl className="fees muted small">
      {(fee > 0n || sponsors.length === 0) && (
        <div className="spread">
          <dt>Network fee, paid even if it fails</dt>
          <dd>
            <AmountText amount={fee} asset="SOL" />
          </dd>
        </div>
      )}
      {feeAllowance > 0n && (
        <div className="spread">
          <dt>Allowed for your wallet’s own fee</dt>
          <dd>
            up to <AmountText amount={feeAllowance} asset="SOL" />
          </dd>
        </div>
      )}
      {sponsors.map((sponsor) => (
        <div key={sponsor} className="spread">
          <dt>Fee paid by someone else</dt>
          <dd>
            <AddressText address={sponsor} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
