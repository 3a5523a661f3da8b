import type { ReactNode } from 'react';
import type { Change } from '../../guard/review.ts';
import { AmountText } from '../shared/amount-text.tsx';

/** A transaction in a few words, beside a fold that holds the rest. */
export function Gist({ changes }: Readonly<{ changes: readonly Change[] }>): ReactNode {
  const first = changes.find(({ expected }) => expected < 0n) ?? changes[0];
  if (!first) return 'No balance change shown';
  const arrives = first.expected > 0n;
  return (
    <>
      {arrives && '+'}
      <AmountText amount={first.expected} asset={first.asset} rounding={arrives ? 'down' : 'up'} />
      {changes.length > 1 && ` and ${changes.length - 1} more`}
    </>
  );
}
