import type { Address } from '@solana/kit';
import { assertionsFor, bytesOf } from '../../lighthouse/assertions.ts';
import { deltasFor, findMemory } from '../../lighthouse/memory.ts';
import { LIGHTHOUSE } from '../../lighthouse/program.ts';
import { UNITS_PER_INSTRUCTION } from '../../transaction/limits.ts';
import type { RuleAssessment } from './assess-rule.ts';

/** An instruction that sets the compute limit, with its program's key. */
const LIMIT_BYTES = 40;

/** The most that a rule adds to a transaction that calls Lighthouse already. */
export function ruleSize({ guarantees, fault }: RuleAssessment, signer: Address): number {
  const changes = guarantees.filter(({ check }) => check.kind === 'delta');
  if (fault && changes.length > 0) return 0;
  const deltas = changes.length
    ? deltasFor(
        changes,
        findMemory(signer, () => false),
      )
    : { writes: [], checks: [] };
  const assertions = [
    ...deltas.writes,
    ...deltas.checks,
    ...assertionsFor(
      guarantees.filter((it) => !changes.includes(it)),
      false,
    ),
  ];
  const keys = new Set(assertions.flatMap(({ accounts }) => accounts));
  for (const listed of [signer, LIGHTHOUSE]) keys.delete(listed);
  const needsLimit = assertions.some(({ units }) => units > UNITS_PER_INSTRUCTION);
  return bytesOf(assertions) + 32 * keys.size + (needsLimit ? LIMIT_BYTES : 0);
}
