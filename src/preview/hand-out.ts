import type { Approved } from '../guard/approved.ts';
import { needsNoChain } from '../guard/assess/settled.ts';
import { noGuard } from '../guard/fit/guard.ts';
import { mayApprove } from '../guard/fit/part.ts';
import { recordOf } from '../guard/fit/record.ts';
import type { Draft } from './drafts.ts';
import type { Guarded } from './guard-parts.ts';
import type { Preview } from './types.ts';

type Bytes = Pick<Extract<Preview, { state: 'ready' }>, 'guarded' | 'unguarded' | 'blockhashes'>;

/** The bytes that each of the review's buttons gives the wallet. `order` holds each input's part. */
export function bytesToHandOut(
  network: string,
  { parts, bundled }: Guarded,
  drafts: readonly Draft[],
  order: readonly number[],
): Bytes {
  const byInput = (records: readonly Approved[]): Approved[] =>
    order.flatMap((index) => records[index] ?? []);
  const unguarded = byInput(
    parts.map(({ assessment, bytes }, index) =>
      recordOf(network, assessment, noGuard(assessment), drafts[index]?.wire.bytes ?? bytes),
    ),
  );
  const mortal = unguarded.filter(({ nonce }, input) => {
    const draft = drafts[order[input] ?? -1];
    return !nonce && draft && !needsNoChain(draft.wire);
  });
  const blockhashes = [...new Set(mortal.map(({ lifetime }) => lifetime))];
  if (!mayApprove(parts)) return { guarded: null, unguarded, blockhashes };
  const guarded = byInput(
    parts.map(({ assessment, guard, bytes }) => recordOf(network, assessment, guard, bytes)),
  );
  return {
    guarded: bundled ? [...unguarded.slice(0, 1), ...guarded.slice(0, 1)] : guarded,
    unguarded,
    blockhashes,
  };
}
