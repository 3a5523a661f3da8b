import type { ReactNode } from 'react';
import type { Amount } from '../../accounts/phrase.ts';
import { lossesOf, type Outlook } from '../../guard/review.ts';
import type { Rounding } from '../format/amount.ts';
import { AmountText, Worth } from '../shared/amount-text.tsx';
import { keyed } from '../shared/keyed.ts';
import type { Claim } from './claims.ts';

type Props = Readonly<{
  outlook: Outlook;
  claim: Claim;
  /** True beside a danger that the amounts do not count. */
  dangerous?: boolean;
}>;

export function WorstCase({ outlook, claim: { cover, reliance }, dangerous = false }: Props): ReactNode {
  if (reliance) return <Reliance outlook={outlook} cover={cover} {...reliance} />;
  if (cover === 'none') {
    const losses = lossesOf(outlook);
    return (
      <p className="worst-case" data-tone="danger">
        You could lose everything that this signature can reach
        {losses.length > 0 && (
          <>
            , now <Amounts amounts={losses} rounding="up" />
          </>
        )}
        .
      </p>
    );
  }
  return (
    <p className="worst-case" data-tone={cover === 'part' || dangerous ? 'danger' : undefined}>
      <Limits outlook={outlook} />
      <FromToday outlook={outlook} />
      {cover === 'part' && ' What is left unguarded could cost you more.'}
      {cover === 'whole' && dangerous && ' The danger could cost you more later.'}
    </p>
  );
}

type RelianceProps = Pick<Props, 'outlook'> & Pick<Claim, 'cover'> & NonNullable<Claim['reliance']>;

/** Amber: what the known programs promise comes first, and what the signature reaches if they break it follows. */
function Reliance({ outlook, cover, programs, enforcer }: RelianceProps): ReactNode {
  const { statedCase } = outlook;
  const reach = lossesOf(outlook);
  if (!statedCase && cover !== 'none') {
    return (
      <p className="worst-case" data-tone="warning">
        <Limits outlook={outlook} />
        <FromToday outlook={outlook} /> For what has no limit, you rely on {programs}.
      </p>
    );
  }
  return (
    <div className="worst-case" data-tone="warning">
      {statedCase ? (
        <p>
          <Limits outlook={{ ...outlook, worstCase: statedCase }} />{' '}
          {cover === 'none' ? 'That' : 'Part of that'} is enforced by {enforcer}, not by Lightkeeper.
        </p>
      ) : (
        <p>Lightkeeper reads no limit in it. You rely on {programs} to do what the preview shows.</p>
      )}
      {reach.length > 0 && (
        <p className="small reach">
          If {statedCase ? 'that limit fails, you could lose' : 'it does worse, it can reach at most'}{' '}
          <Amounts amounts={reach} rounding="up" /> of today’s balances.
        </p>
      )}
    </div>
  );
}

function Limits({ outlook }: Pick<Props, 'outlook'>): ReactNode {
  const losses = lossesOf(outlook);
  const gains = outlook.worstCase.filter(({ amount }) => amount > 0n);
  return (
    <>
      {losses.length > 0 ? (
        <>
          You lose at most <Amounts amounts={losses} rounding="up" />
        </>
      ) : (
        'You lose no SOL and no tokens'
      )}
      {outlook.fee + outlook.feeAllowance > 0n && ', fee included'}
      {gains.length > 0 && (
        <>
          , and {gains.some(({ asset }) => asset === 'SOL') && 'if it lands you '}get at least{' '}
          <Amounts amounts={gains} rounding="down" />
        </>
      )}
      .
    </>
  );
}

function FromToday({ outlook }: Pick<Props, 'outlook'>): ReactNode {
  if (!outlook.countsFromToday) return null;
  return ' This limit counts from today’s balances: whatever arrives before it lands could be taken too.';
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
      <Worth {...amount} />
    </span>
  ));
}
