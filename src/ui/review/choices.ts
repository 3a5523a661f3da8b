import { levelOf, type Review } from '../../guard/review.ts';
import type { ScreenContent } from '../../protocol/window-messages.ts';
import { fingerprint } from '../../solana/distinct.ts';
import { count } from '../format/text.ts';
import { gatherNotices, termsOf } from './claims.ts';

export type Choices = Readonly<{
  /** The one way forward that this screen offers. */
  forward: 'approve' | 'sign-unguarded' | 'continue' | null;
  /** What must be ticked first, if anything. */
  acknowledgement: string | null;
  /** The tick lapses when these change. */
  terms: string;
}>;

export function choicesFor(content: ScreenContent): Choices {
  switch (content.state) {
    case 'loading':
    case 'alert':
      return { forward: null, acknowledgement: null, terms: '' };
    case 'foreign-sign-in':
      return {
        forward: 'continue',
        acknowledgement: 'I understand that this site could then act as me on the other one.',
        terms: content.domain,
      };
    case 'listed-message':
      return {
        forward: 'continue',
        acknowledgement: 'I understand that this site is listed as phishing.',
        terms: content.state,
      };
    case 'problem':
      return {
        forward: content.maySignUnguarded ? 'sign-unguarded' : null,
        acknowledgement: content.maySignUnguarded
          ? 'I understand that with no preview and no guard I could lose everything in this wallet.'
          : null,
        terms: fingerprint(content.problem),
      };
    case 'ready': {
      const { review, mayApprove, nonceSeconds } = content;
      const terms = fingerprint([termsOf(review), mayApprove, nonceSeconds]);
      const forward = mayApprove ? 'approve' : 'sign-unguarded';
      return { forward, acknowledgement: acknowledgementOf(review, mayApprove), terms };
    }
  }
}

function acknowledgementOf(review: Review, mayApprove: boolean): string | null {
  if (levelOf(review) !== 'red') return null;
  if (!mayApprove) return 'I understand that nothing limits what this signature does.';
  const dangers = gatherNotices(review).filter(({ level }) => level === 'danger').length;
  if (dangers === 0) return 'I understand that part of this has no limit.';
  return `I understand the ${dangers > 1 ? count(dangers, 'danger') : 'danger'} above.`;
}
