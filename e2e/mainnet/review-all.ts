import { previewReady, type Ready, requestFor } from '../guard/world.ts';
import { recordedChain } from './recorded-chain.ts';
import type { Sampled } from './sample.ts';

export type Reviewed = Ready & Readonly<{ rebuilt: Sampled }>;

/** The whole engine on each record, as a fresh install's request to the fee payer, whom the others signed before. */
export function reviewAll(sample: readonly Sampled[]): Promise<Reviewed[]> {
  return Promise.all(
    sample.map(async (rebuilt) => {
      const { user, cosigned } = rebuilt;
      const ready = await previewReady(requestFor(recordedChain(rebuilt), user, [cosigned]));
      return { ...ready, rebuilt };
    }),
  );
}
