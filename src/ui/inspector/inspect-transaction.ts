import { getCompiledTransactionMessageEncoder } from '@solana/kit';
import type { Chain } from '../../chain/chain.ts';
import type { Review } from '../../guard/review.ts';
import { preview } from '../../preview/preview.ts';
import type { Preview } from '../../preview/types.ts';
import type { SiteSettings } from '../../settings/sites.ts';
import { decodeWire } from '../../transaction/wire.ts';
import { withEmptySignatures } from './parse-transaction.ts';

export type TransactionReport = Readonly<{
  network: Readonly<{ id: string; name: string }>;
  review: Review;
  /** True where it was previewed with a new blockhash. */
  renewed: boolean;
}>;

/** Only the chosen network is asked: a pasted transaction is shown to no endpoint that the user did not pick. */
export async function inspectTransaction(
  chain: Chain,
  pasted: Uint8Array,
  site: SiteSettings,
): Promise<TransactionReport> {
  const attempt = (bytes: Uint8Array): Promise<Preview> =>
    preview({
      inputs: [{ bytes, account: null }],
      accounts: [],
      chains: [chain],
      namedNetwork: null,
      edit: true,
      toleranceBps: site.toleranceBps,
      toleranceCapBps: site.toleranceCapBps,
      nonceSeconds: site.nonceSeconds,
      mayUseV1: false,
      rules: site.rules,
      inFlight: async () => [],
      bundle: null,
    });

  const first = await attempt(pasted);
  // A blockhash lasts about a minute, which is less than it takes to copy a transaction here.
  const renewed = first.state === 'problem' && first.problem.code === 'expired';
  const result = renewed ? await attempt(withBlockhash(pasted, await chain.latestBlockhash())) : first;
  if (result.state === 'problem') throw new Error(`${result.problem.cause} ${result.problem.cure}`);
  return { network: result.network, review: result.review, renewed };
}

function withBlockhash(bytes: Uint8Array, lifetimeToken: string): Uint8Array {
  const message = getCompiledTransactionMessageEncoder().encode({
    ...decodeWire(bytes).compiled,
    lifetimeToken,
  });
  return withEmptySignatures(Uint8Array.from(message));
}
