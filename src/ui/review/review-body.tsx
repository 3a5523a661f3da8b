import { type ReactNode, useMemo } from 'react';
import { levelOf, type Review } from '../../guard/review.ts';
import { ChainContext } from '../shared/chain-context.ts';
import { BatchParts } from './batch-parts.tsx';
import { BundleCaveat, DurableCaveat } from './caveats.tsx';
import { gatherNotices, gatherRules } from './claims.ts';
import { NoticeList } from './notice-list.tsx';
import { OutlookCard } from './outlook-card.tsx';
import { ProgramWordsCard } from './program-words.tsx';
import { RuleList } from './rule-list.tsx';
import { TransactionDetails } from './transaction-details.tsx';
import { VerdictBanner } from './verdict-banner.tsx';
import './review-body.css';

type Props = Readonly<{
  review: Review;
  /** The network's id, for links to the inspector. */
  network: string;
  /** Set right under the dangers, so that nobody reaches it without passing them. */
  acknowledgement?: ReactNode;
  controls?: ReactNode;
  onAcceptDeploy?(rule: string): void;
}>;

/** The reason to reject stands above the card, where it is seen first. More than these would push the amounts out of sight. */
const MOST_DANGERS_FIRST = 2;

export function ReviewBody({ review, network, acknowledgement, controls, onAcceptDeploy }: Props): ReactNode {
  // A batch can have a thousand rows. They are rendered again only for a new review, and not for each tick or focus.
  const notices = useMemo(() => gatherNotices(review), [review]);
  const chain = useMemo(() => ({ network, assets: review.assets, prices: review.prices }), [network, review]);
  const outlook = useMemo(
    () => (
      <OutlookCard
        level={levelOf(review)}
        action={review.action}
        outlook={review.total}
        transactions={review.transactions}
        notices={notices}
      />
    ),
    [review, notices],
  );
  const details = useMemo(() => {
    const [first, second] = review.transactions;
    return first && !second ? (
      <TransactionDetails transaction={first} />
    ) : (
      <BatchParts transactions={review.transactions} />
    );
  }, [review]);
  const dangers = notices.filter(({ level }) => level === 'danger');
  const dangerList = <NoticeList label="Dangers" notices={dangers} />;
  const dangersFirst = dangers.length <= MOST_DANGERS_FIRST;
  return (
    <ChainContext value={chain}>
      <div className="stack review-body">
        <div role="status">
          <VerdictBanner review={review} />
        </div>
        {dangersFirst && dangerList}
        {outlook}
        {!dangersFirst && dangerList}
        {acknowledgement}
        <BundleCaveat review={review} />
        <DurableCaveat review={review} />
        <NoticeList label="Also note" notices={notices.filter(({ level }) => level !== 'danger')} />
        <RuleList rules={gatherRules(review)} onAcceptDeploy={onAcceptDeploy} />
        {/* It comes late and is a stranger's, so it must push no warning and no tick out of place. */}
        <ProgramWordsCard review={review} network={network} />
        {controls}
        {details}
      </div>
    </ChainContext>
  );
}
