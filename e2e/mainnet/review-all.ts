import { previewReady, type Ready } from '../guard/world.ts';
import { readOnlyAccounts } from './read-only.ts';
import type { Rebuilt } from './rebuild.ts';
import { recordedChain } from './recorded-chain.ts';

export type Reviewed = Ready & Readonly<{ rebuilt: Rebuilt }>;

/** The whole engine on each record, as a fresh install's request to the fee payer, whom the others signed before. */
export function reviewAll(sample: readonly Rebuilt[]): Promise<Reviewed[]> {
  const readOnlyOf = readOnlyAccounts(sample);
  return Promise.all(
    sample.map(async (rebuilt) => {
      const { user, cosigned } = rebuilt;
      const ready = await previewReady({
        inputs: [{ bytes: cosigned, account: user }],
        accounts: [user],
        chains: [recordedChain(rebuilt, readOnlyOf(rebuilt))],
        namedNetwork: null,
        edit: true,
        toleranceBps: 100,
        toleranceCapBps: 1_000,
        nonceSeconds: 600,
        mayUseV1: false,
        rules: [],
        inFlight: async () => [],
        bundle: null,
      });
      return { ...ready, rebuilt };
    }),
  );
}
