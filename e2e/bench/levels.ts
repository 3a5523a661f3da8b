import { dangersOf, levelOf, type Review, type TransactionReview } from '../../src/guard/review.ts';
import { reviewAll } from '../mainnet/review-all.ts';
import type { Sampled } from '../mainnet/sample.ts';
import type { Figure } from './figure.ts';

type Holder = TransactionReview['heldBy'];

const isGreenBy = (holder: Holder) => (review: Review) =>
  levelOf(review) === 'green' && review.transactions.every(({ heldBy }) => heldBy === holder);

const SHARES: Readonly<Record<string, (review: Review) => boolean>> = {
  'Records that are green': (review) => levelOf(review) === 'green',
  'Green, settled by their instructions': isGreenBy('instructions'),
  "Green, held by the site's assertions": isGreenBy('site'),
  'Green, held by our guard': isGreenBy('guard'),
  'Records that are amber': (review) => levelOf(review) === 'amber',
  'Records that are red': (review) => levelOf(review) === 'red',
  'Red, though the bytes hold the worst case': (review) =>
    review.verdict === 'guarded' && dangersOf(review).length > 0,
};

export async function levelFigures(records: readonly Sampled[]): Promise<Figure[]> {
  const reviews = (await reviewAll(records)).map(({ review }) => review);
  return Object.entries(SHARES).map(([name, counts]) => {
    const { length } = reviews.filter(counts);
    return {
      name,
      value: (100 * length) / reviews.length,
      unit: '%',
      basis: `${length} of ${reviews.length}`,
    };
  });
}
