import type { Address } from '@solana/kit';
import type { Approved } from '../../guard/approved.ts';
import type { Outlook, Review, TransactionReview } from '../../guard/review.ts';

export const MINT = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v' as Address;

/** A guarded review with one transaction for each of these worst cases. */
export function reviewOf(...worstCases: readonly Outlook['worstCase'][]): Review {
  const transactions = worstCases.map(
    (worstCase): TransactionReview => ({
      changes: worstCase.map(({ asset, amount }) => ({
        asset,
        place: null,
        expected: amount,
        limit: amount,
      })),
      fee: 0n,
      feeAllowance: 0n,
      worstCase,
      verdict: 'guarded',
      heldBy: 'guard',
      allKnown: false,
      memos: [],
      previewed: true,
      signers: [],
      sponsor: null,
      notices: [],
      guarantees: [],
      assertions: [],
      recipients: [],
      programs: [],
      logs: [],
      durable: null,
    }),
  );
  const total = { changes: [], fee: 0n, feeAllowance: 0n, worstCase: [] };
  return { verdict: 'guarded', total, transactions, notices: [], assets: {}, bundled: false };
}

/** The same review, with these fields changed in each of its transactions. */
export function withParts(review: Review, changes: Partial<TransactionReview>): Review {
  const transactions = review.transactions.map((transaction) => ({ ...transaction, ...changes }));
  return { ...review, verdict: changes.verdict ?? review.verdict, transactions };
}

export function approvedOf(changes: Partial<Approved> = {}): Approved {
  return {
    network: 'localnet',
    bytes: Uint8Array.of(1),
    signers: [],
    lifetime: 'blockhash',
    nonce: null,
    guarantees: [],
    assertions: [],
    balances: [],
    alters: [],
    ...changes,
  };
}
