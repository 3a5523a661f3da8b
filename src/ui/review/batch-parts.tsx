import type { ReactNode } from 'react';
import type { TransactionReview } from '../../guard/review.ts';
import { Tag } from '../shared/callout.tsx';
import { Fold } from '../shared/fold.tsx';
import { keyed } from '../shared/keyed.ts';
import { VERDICTS } from '../shared/verdicts.ts';
import { Gist } from './gist.tsx';
import { NoticeList } from './notice-list.tsx';
import { OutlookCard } from './outlook-card.tsx';
import { TransactionDetails } from './transaction-details.tsx';

export function BatchParts({
  transactions,
}: Readonly<{ transactions: readonly TransactionReview[] }>): ReactNode {
  return (
    <section className="card folds parts" aria-label="Each transaction">
      {keyed(transactions).map(([index, transaction]) => (
        <Fold
          key={index}
          title={
            <>
              Transaction {index + 1}
              <span className="muted small part-gist">
                {transaction.previewed ? <Gist changes={transaction.changes} /> : 'Could not be previewed'}
              </span>
            </>
          }
          aside={<Tag tone={VERDICTS[transaction.verdict].tone}>{VERDICTS[transaction.verdict].name}</Tag>}
        >
          <OutlookCard outlook={transaction} transactions={[transaction]} notices={transaction.notices} />
          <NoticeList label={`About transaction ${index + 1}`} notices={transaction.notices} />
          <TransactionDetails transaction={transaction} />
        </Fold>
      ))}
    </section>
  );
}
