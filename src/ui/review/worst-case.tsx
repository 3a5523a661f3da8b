import type { ReactNode } from 'react';
import type { Amount } from '../../accounts/phrase.ts';
import { lossesOf, type Outlook } from '../../guard/review.ts';
import type { Rounding } from '../format/amount.ts';
import { AmountText } from '../shared/amount-text.tsx';
import { keyed } from '../shared/keyed.ts';
import type { Cover } from './claims.ts';

type Props = Readonly<{
  outlook: Outlook;
  cover: Cover;
  /** True beside a danger that the amounts do not count. */
  dangerous?: boolean;
}>;

export function WorstCase({ outlook, cover, dangerous = false }: Props): ReactNode {
  const losses = lossesOf(outlook);
  const gains = outlook.worstCase.filter(({ amount }) => amount > 0n);
  const lost = <Amounts amounts={losses} rounding="up" />;
  const got = <Amounts amounts={gains} rounding="down" />;
  const fee = outlook.fee + outlook.feeAllowance > 0n ? ', fee included' : '';

  if (cover === 'none') {
    return (
      <p className="worst-case" data-tone="danger">
        {losses.length > 0 ? (
          <>You could lose everything that this signature can reach, now {lost}.</>
        ) : (
          'You could lose everything that this signature can reach.'
        )}
      </p>
    );
  }
  return (
    <p className="worst-case" data-tone={cover === 'part' || dangerous ? 'warning' : undefined}>
      {losses.length > 0 ? <>You lose at most {lost}</> : 'You lose no SOL and no tokens'}
      {fee}
      {gains.length > 0 && (
        <>
          , and {gains.some(({ asset }) => asset === 'SOL') && 'if it lands you '}get at least {got}
        </>
      )}
      .
      {outlook.countsFromToday &&
        ' This limit counts from today’s balances: what arrives before it lands could be taken too.'}
      {cover === 'part' && ' What is left unguarded could cost you more.'}
      {cover === 'whole' && dangerous && ' The danger below could cost you more later.'}
    </p>
  );
}

function Amounts({
  amounts,
  rounding,
}: Readonly<{ amounts: readonly Amount[]; rounding: Rounding }>): ReactNode {
  return keyed(amounts).map(([index, amount]) => (
    <span key={index}>
      {index > 0 && (index === amounts.length - 1 ? ' and ' : ', ')}
      <strong>
        <AmountText {...amount} rounding={rounding} />
      </strong>
    </span>
  ));
}
