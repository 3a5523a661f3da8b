import { addTo } from '../../solana/numbers.ts';
import type { Approved } from '../approved.ts';
import type { Assessment } from '../assess/assessment.ts';
import { pinsContents } from '../assess/dependence.ts';
import { extraClauseId } from './clauses.ts';
import { spendingOf } from './footprint.ts';
import type { GuardOptions } from './options.ts';
import type { Part } from './part.ts';
import { alteredBy } from './record.ts';

/** What all the other transactions may take from each of one transaction's balances, and which accounts they write. */
export function neighboursOf(
  assessments: readonly Assessment[],
  inFlight: readonly Approved[],
): (assessment: Assessment) => Pick<GuardOptions, 'slack'> & Pick<Part, 'excluded'> {
  if (assessments.length + inFlight.length === 1) return () => ({ slack: new Map(), excluded: new Map() });
  const spent = new Map<string, bigint>();
  const writers = new Map<string, bigint>();
  for (const { balances, alters } of inFlight) {
    for (const { key, limit } of balances) addTo(spent, key, limit);
    for (const account of alters) addTo(writers, account, 1n);
  }
  for (const assessment of assessments) {
    for (const [key, amount] of spendingOf(assessment)) addTo(spent, key, amount);
    for (const account of alteredBy(assessment)) addTo(writers, account, 1n);
  }
  return (assessment) => {
    const altered = alteredBy(assessment);
    const rewritten = assessment.stakes.filter(
      ({ account, guarantees }) =>
        guarantees.some(pinsContents) && (writers.get(account) ?? 0n) > (altered.includes(account) ? 1n : 0n),
    );
    return {
      slack: new Map([...spendingOf(assessment)].map(([key, own]) => [key, (spent.get(key) ?? 0n) - own])),
      excluded: new Map(
        rewritten.map((stake) => [
          extraClauseId(assessment, stake),
          'Another of your transactions writes to it too',
        ]),
      ),
    };
  };
}
