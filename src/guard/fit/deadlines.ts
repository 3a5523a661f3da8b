import { encodeClock } from '../../lighthouse/codecs.ts';
import { withDataReplaced } from '../../transaction/write-message.ts';
import type { Approved } from '../approved.ts';

/** A deadline was set when the preview was made, and counts from the approval. This moves it on by the time between. */
export function withDeadlinesMoved(approved: Approved, seconds: number): Approved {
  let { bytes } = approved;
  const guarantees = approved.guarantees.map((guarantee, index) => {
    if (!guarantee.fromApproval || guarantee.check.kind !== 'clock') return guarantee;
    const check = { ...guarantee.check, value: guarantee.check.value + BigInt(seconds) };
    for (const { instruction } of approved.assertions.filter((it) => it.guarantees.flat().includes(index)))
      bytes = withDataReplaced(bytes, instruction, encodeClock(check));
    return { ...guarantee, check };
  });
  return { ...approved, bytes, guarantees };
}
