import type { ReactNode } from 'react';
import { dangersOf, type Review } from '../../guard/review.ts';
import type { Tone } from '../shared/callout.tsx';
import { Icon, type IconName } from '../shared/icon.tsx';
import { VERDICTS } from '../shared/verdicts.ts';

type BannerProps = Readonly<{ tone: Tone; icon: IconName; name: string; children: ReactNode }>;

export function Banner({ tone, icon, name, children }: BannerProps): ReactNode {
  return (
    <div className="banner" data-tone={tone}>
      <Icon name={icon} />
      <div>
        <h2>{name}</h2>
        <p>{children}</p>
      </div>
    </div>
  );
}

export function VerdictBanner({ review }: Readonly<{ review: Review }>): ReactNode {
  const verdict = VERDICTS[review.verdict];
  if (review.verdict === 'guarded' && dangersOf(review).length > 0) {
    // A green tick would read as "safe", and a guard holds a harmful transaction to its harm just as well.
    return (
      <Banner {...verdict} tone="danger" icon="shield-alert">
        But dangerous even so. Read the warning below.
      </Banner>
    );
  }
  if (review.verdict === 'guarded' && review.bundled) {
    return (
      <Banner {...verdict} tone="warning" icon="shield-alert">
        By a bundle, which is a weaker guard than usual.
      </Banner>
    );
  }
  return <Banner {...verdict}>{meaningOf(review)}</Banner>;
}

function meaningOf({ verdict, transactions }: Review): string {
  switch (verdict) {
    case 'guarded':
      return 'If it does worse than this, the network cancels it.';
    case 'partly-guarded':
      return 'Some of it has no limit. Read the warning below.';
    case 'not-guarded':
      return 'It could do far worse than this preview.';
    case 'will-fail':
      return `As things stand, ${transactions.length > 1 ? 'part of this batch' : 'it'} fails and still costs the fee.`;
  }
}
