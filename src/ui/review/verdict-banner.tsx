import type { ReactNode } from 'react';
import { levelOf, type Review } from '../../guard/review.ts';
import { type Standing, standingOf } from '../../settings/standing.ts';
import { numbered } from '../format/text.ts';
import { HEADLINES, type Headline, headlineOf } from '../shared/headlines.ts';
import { Icon } from '../shared/icon.tsx';
import { heldLine, reliedOn } from './claims.ts';

export function Banner({
  headline,
  children,
}: Readonly<{ headline: Headline; children: ReactNode }>): ReactNode {
  const { name, tone, icon } = HEADLINES[headline];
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
  const level = levelOf(review);
  const parts = review.transactions.map(standingOf);
  const headline = headlineOf(level, parts);
  const causes = parts.flatMap((part, index) => (part.level === level ? index + 1 : []));
  return (
    <Banner headline={headline}>
      {causes.length > 0 && causes.length < parts.length && (
        <strong>
          Because of {numbered('transaction', causes)} of {parts.length}.{' '}
        </strong>
      )}
      {review.bundled && level === 'green'
        ? 'By a bundle, which is a weaker guard than usual.'
        : meaningOf(headline, parts, causes.length > 1)}
    </Banner>
  );
}

function meaningOf(headline: Headline, parts: readonly Standing[], several: boolean): string {
  switch (headline) {
    case 'guarded':
      return heldLine(parts);
    case 'known-programs':
      return parts.some(({ level, cover }) => level === 'amber' && cover !== 'none')
        ? `Only part of the guard fits. For the rest you rely on ${reliedOn(parts)}.`
        : `Lightkeeper adds no guard to ${several ? 'them' : 'it'}, so you rely on ${reliedOn(parts)}.`;
    case 'dangerous':
      return 'It can harm you even if it does just what it shows. Read the warning below.';
    case 'partly-guarded':
      return 'Some of it has no limit. Read the warning below.';
    case 'not-guarded':
      return `${several ? 'They' : 'It'} could do far worse than this preview.`;
    case 'will-fail':
      return `As things stand, ${parts.length > 1 ? 'part of this batch' : 'it'} fails and still costs the fee.`;
  }
}
