import type { Address } from '@solana/kit';
import type { Phrase } from '../../accounts/phrase.ts';
import { say } from '../../accounts/phrase.ts';
import type { Guarantee } from '../../accounts/reading.ts';
import type { Scene } from '../assess/scene.ts';
import type { RuleAssessment } from './assess-rule.ts';
import { assessRule } from './assess-rule.ts';
import type { Rule } from './rule.ts';

/** A rule for one transaction. Its guarantees are kept or left out together. */
export type AppliedRule = RuleAssessment &
  Readonly<{
    id: string;
    clause: Readonly<{
      id: string;
      title: Phrase;
      rule: string;
      worth: number;
      guarantees: readonly Guarantee[];
      bounds: readonly never[];
    }>;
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
        rule: rule.name,
        worth: -1,
        guarantees: assessed.guarantees,
        bounds: [],
      };
      return { ...assessed, id: rule.id, clause };
    });
  });
}
