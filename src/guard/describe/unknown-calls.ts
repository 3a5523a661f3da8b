import { getBase64Decoder } from '@solana/kit';
import { programOn } from '../../programs/list.ts';
import { distinct } from '../../solana/distinct.ts';
import type { Scene } from '../assess/scene.ts';
import { MAX_UNKNOWN_CALLS, type UnknownCall } from '../review.ts';

export function unknownCallsOf({ message, cluster }: Scene): UnknownCall[] {
  const calls = message.instructions
    .filter(({ program }) => !programOn(cluster, program))
    .map(({ program, data }) => ({ program, data: getBase64Decoder().decode(data) }));
  return distinct(calls).slice(0, MAX_UNKNOWN_CALLS);
}
