import type { Memory } from '../../lighthouse/memory.ts';
import { findMemory, SLOT_BYTES } from '../../lighthouse/memory.ts';
import { positionsMatter } from '../../transaction/instructions.ts';
import { hasKey } from '../../transaction/message.ts';
import type { Assessment } from '../assess/assessment.ts';
import { acceptedIn } from './accepted.ts';
import { lowestOf } from './costs.ts';
import type { GuardOptions } from './options.ts';

export type NoDeltas = 'room' | 'rent' | 'positions' | 'payer' | 'bundle' | 'refused' | 'site';

/** Where the deltas' first halves are kept, or why there can be none. */
export function memoryFor(assessment: Assessment, options: GuardOptions): Memory | NoDeltas {
  const { message, signers, rent } = assessment.scene;
  if (options.carrier) return 'bundle';
  if (positionsMatter(message)) return 'positions';
  const payers = message.keys.filter(({ address, writable }) => writable && signers.includes(address));
  if (payers.length === 0) return 'payer';
  const slots = assessment.stakes.reduce(
    (count, { balances, guarantees, settled }) =>
      settled
        ? count
        : count +
          balances.length +
          guarantees.filter((it) => it.asChange || it.check.kind === 'delta').length,
    options.rules.length,
  );
  const payer = payers.find(
    ({ address }) => lowestOf(assessment, address, options.slack) >= rent(slots * SLOT_BYTES),
  );
  if (!payer) return 'rent';
  if (options.avoid?.memory) return options.avoid.memory;
  if (acceptedIn(message)) return 'refused';
  return findMemory(payer.address, (address) => hasKey(message, address));
}
