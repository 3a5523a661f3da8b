import { type Guarantee, present } from '../../accounts/reading.ts';
import { asVersion1 } from '../../transaction/budget.ts';
import { nonceAccountOf, positionsMatter } from '../../transaction/instructions.ts';
import type { Message } from '../../transaction/message.ts';
import type { Assessment } from '../assess/assessment.ts';
import { acceptedIn, inAcceptedForm, isAccepted } from './accepted.ts';
import type { Assembly } from './assemble.ts';
import { assemble } from './assemble.ts';
import type { Clause } from './clauses.ts';
import { clausesOf, expiryClause } from './clauses.ts';
import type { Costs } from './costs.ts';
import type { Encoding } from './fit.ts';
import type { NoDeltas } from './memory-for.ts';
import { memoryFor } from './memory-for.ts';
import type { GuardOptions } from './options.ts';

/** How one transaction is edited, before it is known which clauses fit. */
export type Plan = Readonly<{
  /** The message that takes the assertions. */
  original: Message;
  /** Why there are no deltas where they are called for. Null where they can be tried. */
  noDeltas: NoDeltas | 'unneeded' | null;
  mayUseV1: boolean;
  expiresAt(deltas: boolean): bigint | null;
  clausesFor(deltas: boolean, costs: Costs): Clause[];
  /** False for a clause that no amount of room would let in. */
  isPossible(clause: Clause): boolean;
  build(clauses: readonly Clause[], encoding: Encoding, keepFee?: boolean): Assembly;
}>;

/**
 * Floors give away what arrives first, so a durable signature with floors lives no longer than an ordinary one: a
 * minute in which its preview may be approved, and a minute to land.
 */
export const FLOOR_SECONDS = 120;

export function hasDelta({ guarantees }: Clause): boolean {
  return guarantees.some(({ check }) => check.kind === 'delta');
}

export function planOf(assessment: Assessment, options: GuardOptions): Plan {
  const { scene, settled } = assessment;
  const { carrier, slack, nonceSeconds, rules, avoid } = options;
  const original = carrier?.message ?? scene.message;
  const durable = nonceAccountOf(original) !== null;
  const expiresAt = (deltas: boolean): bigint | null => {
    if (!durable || nonceSeconds === null) return null;
    return scene.clock.unixTimestamp + BigInt(deltas ? nonceSeconds : Math.min(nonceSeconds, FLOOR_SECONDS));
  };
  const found = !settled || rules.some(hasDelta) ? memoryFor(assessment, options) : 'room';
  const memory = typeof found === 'string' ? null : found;
  const accepted = acceptedIn(original);
  const mayGoFirst = !carrier && !positionsMatter(original) && !avoid?.goingFirst;
  return {
    original,
    noDeltas: settled ? 'unneeded' : typeof found === 'string' ? found : null,
    mayUseV1: options.mayUseV1 && original.version !== 1 && !carrier && !accepted,
    expiresAt,
    clausesFor: (deltas, costs) => [
      ...clausesOf(assessment, { deltas, costs, slack, closed: avoid?.emptyData ?? [] }).map((it) =>
        inAcceptedForm(it, accepted),
      ),
      ...present([expiresAt(deltas)]).map(expiryClause),
      ...rules,
    ],
    isPossible: (clause) =>
      ![clause.id, clause.needs].some((id) => id && avoid?.clauses?.includes(id)) &&
      (memory !== null || !hasDelta(clause)) &&
      clause.guarantees.every((it) => (mayGoFirst || !it.atStart) && isAccepted(it, accepted)),
    build(clauses, { compact, version1 }, keepFee = false) {
      const guaranteesOf = (areRules: boolean): Guarantee[] =>
        clauses.flatMap((it) => ((it.rule !== undefined) === areRules ? it.guarantees : []));
      const message = version1 ? asVersion1(original) : original;
      return assemble(message, guaranteesOf(false), guaranteesOf(true), { scene, compact, memory, keepFee });
    },
  };
}
