import type { ReactNode } from 'react';
import type { TransactionReview } from '../../guard/review.ts';
import { standingOf } from '../../settings/standing.ts';
import { Tag } from '../shared/callout.tsx';
import { Fold } from '../shared/fold.tsx';
import { HEADLINES, partHeadlineOf } from '../shared/headlines.ts';
import { keyed } from '../shared/keyed.ts';
import { heldLine } from './claims.ts';
import { Gist } from './gist.tsx';
import { LongList } from './long-list.tsx';
import { NoticeList } from './notice-list.tsx';
import { OutlookCard } from './outlook-card.tsx';
import { TransactionDetails } from './transaction-details.tsx';

export function BatchParts({
  transactions,
}: Readonly<{ transactions: readonly TransactionReview[] }>): ReactNode {
  return (
    <section className="card folds parts" aria-label="Each transaction">
      <LongList>
        {keyed(transactions).map(([index, transaction]) => (
          <Part key={index} number={index + 1} transaction={transaction} />
        ))}
      </LongList>
    </section>
  );
}

function Part({
  number,
  transaction,
}: Readonly<{ number: number; transaction: TransactionReview }>): ReactNode {
  const { previewed, changes, notices } = transaction;
  const standing = standingOf(transaction);
  const { name, tone } = HEADLINES[partHeadlineOf(standing)];
  return (
    <Fold
      title={
        <>
          Transaction {number}
          <span className="muted small part-gist">
            {previewed ? <Gist changes={changes} /> : 'Could not be previewed'}
          </span>
        </>
      }
      aside={<Tag tone={tone}>{name}</Tag>}
    >
      {standing.level === 'green' && <p className="muted">{heldLine([standing])}</p>}
      <OutlookCard
        level={standing.level}
        action={transaction.action}
        outlook={transaction}
        transactions={[transaction]}
        notices={notices}
      />
      <NoticeList label={`About transaction ${number}`} notices={notices} />
      <TransactionDetails transaction={transaction} />
    </Fold>
  );
}
