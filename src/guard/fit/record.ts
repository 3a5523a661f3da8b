import type { Address } from '@solana/kit';
import type { Guarantee } from '../../accounts/reading.ts';
import { hashCheck } from '../../lighthouse/hash.ts';
import { isSameState } from '../../solana/account.ts';
import { nonceAccountOf } from '../../transaction/instructions.ts';
import type { Approved } from '../approved.ts';
import type { Assessment } from '../assess/assessment.ts';
import { footprintOf } from './footprint.ts';
import type { Guard } from './guard.ts';

/** A record is stored, so it keeps the hash of any bytes longer than this. */
const MAX_STORED_BYTES = 256;

function storable({ asChange: _, ...guarantee }: Guarantee): Guarantee {
  const { check } = guarantee;
  const long = check.kind === 'bytes' && check.operator === '==' && check.value.length > MAX_STORED_BYTES;
  return long ? { ...guarantee, check: hashCheck(check.offset, check.value) } : guarantee;
}

/** The accounts at stake that the preview creates, closes, reassigns or writes to. */
export function alteredBy({ scene, after, stakes }: Assessment): Address[] {
  return [...new Set(stakes.map(({ account }) => account))].filter((account) => {
    const [earlier, later] = [scene.before.get(account), after.get(account)];
    return earlier && later ? !isSameState(earlier, later) : earlier !== later;
  });
}

export function recordOf(network: string, assessment: Assessment, guard: Guard, bytes: Uint8Array): Approved {
  const settled = assessment.stakes.filter((stake) => stake.settled);
  const guarantees = [...guard.kept, ...settled].flatMap((it) => it.guarantees);
  const nonce = nonceAccountOf(guard.message);
  return {
    network,
    bytes,
    signers: assessment.scene.signers,
    lifetime: guard.message.lifetime,
    nonce: nonce && { account: nonce, expiresAt: guard.expiresAt },
    feeAllowance: guard.costs.allowance,
    guarantees: guarantees.map(storable),
    assertions: [...guard.assertions].map(([instruction, { enforces }]) => ({
      instruction,
      guarantees: enforces.map((sources) => sources.map((source) => guarantees.indexOf(source))),
    })),
    balances: footprintOf(assessment, guard),
    alters: alteredBy(assessment),
  };
}
