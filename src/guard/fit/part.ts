import type { Address } from '@solana/kit';
import { type Phrase, say } from '../../accounts/phrase.ts';
import type { Notice } from '../../accounts/reading.ts';
import type { Assessment } from '../assess/assessment.ts';
import type { Scene } from '../assess/scene.ts';
import { assessRule, type RuleAssessment } from '../rules/assess-rule.ts';
import type { Rule } from '../rules/rule.ts';
import type { Clause } from './clauses.ts';
import type { Guard } from './guard.ts';

export type AppliedRule = RuleAssessment & Readonly<{ id: string; clause: Clause }>;

/** One transaction of a call, once its guard is settled. */
export type Part = Readonly<{
  assessment: Assessment;
  rules: readonly AppliedRule[];
  guard: Guard;
  /** The guarded bytes, or the dapp's own where the guard does not hold. */
  bytes: Uint8Array;
  /** False where it depends on earlier transactions and could not be simulated after them. */
  previewed: boolean;
  /** What was learnt on the way. One with the code `will-fail` makes that the verdict. */
  notices: readonly Notice[];
  /** Why a clause was left out, by its id, where it was not for lack of room. */
  excluded: ReadonlyMap<string, string>;
}>;

/** A balance rule is about each account that signs; any other is added once. */
export function applyRules(
  rules: readonly Rule[],
  { message, signers, before, simulation, clock }: Scene,
): AppliedRule[] {
  const transaction = { keys: message.keys, after: simulation.failure ? before : simulation.after };
  return rules.flatMap((rule) => {
    const subjects: readonly Address[] = rule.condition.kind === 'balance' ? signers : signers.slice(0, 1);
    return subjects.map((signer) => {
      const assessed = assessRule(rule, { signer, accounts: before, clock, transaction });
      const title: Phrase = say`your rule “${rule.name}”`;
      // Below every built-in guarantee, so that a rule never takes the room of one.
      const clause = {
        id: `rule:${rule.id}:${signer}`,
        title,
        worth: -1,
        guarantees: assessed.guarantees,
        bounds: [],
      };
      return { ...assessed, id: rule.id, clause };
    });
  });
}
