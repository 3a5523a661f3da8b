import { WALLET_WORTH } from '../../accounts/native/wallet.ts';
import type { Guarantee } from '../../accounts/reading.ts';
import type { Assertion } from '../../lighthouse/assertions.ts';
import { feeOf, readBudget, withBudget } from '../../transaction/budget.ts';
import { feePayerOf, type Message } from '../../transaction/message.ts';
import type { Assessment } from '../assess/assessment.ts';
import { type Bound, unbound } from './bounds.ts';
import { type Clause, standingClauseId } from './clauses.ts';
import { type Costs, costsOf, lowestOf } from './costs.ts';
import { type Fit, fitAll, fitMost, leavesRoomForFee } from './fit.ts';
import type { NoDeltas } from './memory-for.ts';
import type { GuardOptions } from './options.ts';
import type { Plan } from './plan.ts';
import { planOf } from './plan.ts';

export type Guard = Readonly<{
  /** The guarded message, or the dapp's own where `holds` is false. */
  message: Message;
  /** False where something is at stake that nothing in the bytes holds. */
  holds: boolean;
  assertions: ReadonlyMap<number, Assertion<Guarantee>>;
  kept: readonly Clause[];
  dropped: readonly Clause[];
  bounds: readonly Bound[];
  costs: Costs;
  /** Why floors were used where deltas were called for. */
  noDeltas: NoDeltas | null;
  expiresAt: bigint | null;
}>;

/** The transaction as the dapp made it, with all that is not settled at stake. */
export function noGuard(assessment: Assessment): Guard {
  const { message } = assessment.scene;
  const costs = costsOf(assessment, message);
  const bounds = assessment.stakes.flatMap(({ balances }) =>
    balances.map((balance) => unbound(balance, costs)),
  );
  return {
    message,
    holds: false,
    assertions: new Map(),
    kept: [],
    dropped: [],
    bounds,
    costs,
    noDeltas: null,
    expiresAt: null,
  };
}

/**
 * Deltas where all the built-in clauses fit as such, else as many floors as fit. The wallet's floor depends on the
 * fee, and the fee on what fits. So this counts no fee at all, which gives the highest floors and the most of them.
 * With `forFee`, deltas are given up to leave room for a wallet's priority fee. No clause ever is.
 */
function bestFit(plan: Plan, forFee: boolean): Fit & Readonly<{ deltas: boolean }> {
  const { build, mayUseV1 } = plan;
  const free: Costs = { fees: new Map(), allowance: 0n, payer: feePayerOf(plan.original) };
  const candidates = (deltas: boolean): Clause[] => plan.clausesFor(deltas, free).filter(plan.isPossible);
  if (plan.noDeltas === null) {
    const clauses = candidates(true);
    const builtIn = clauses.filter(({ rule }) => rule === undefined);
    const fit =
      fitAll(clauses, build, mayUseV1, forFee) ??
      (builtIn.length < clauses.length && fitAll(builtIn, build, mayUseV1)
        ? fitMost(clauses, build, mayUseV1)
        : null);
    const crowds = fit && forFee && !leavesRoomForFee(fit.assembly);
    const floors = crowds && fitAll(candidates(false), build, mayUseV1, forFee);
    if (floors && leavesRoomForFee(floors.assembly)) return { ...floors, deltas: false };
    if (fit) return { ...fit, deltas: true };
  }
  const clauses = candidates(false);
  return {
    ...(fitAll(clauses, build, mayUseV1, forFee) ?? fitMost(clauses, build, mayUseV1)),
    deltas: false,
  };
}

/** Whether the price must be lowered, because the payer cannot afford the guard's units at the dapp's. */
function mustKeepFee(assessment: Assessment, options: GuardOptions, original: Message, fit: Fit): boolean {
  const extraFee = feeOf(fit.assembly.message) - feeOf(original);
  const spare = lowestOf(assessment, feePayerOf(original), options.slack) - assessment.scene.rent(0);
  return extraFee > 0n && (options.avoid?.extraFee === true || spare < extraFee);
}

/** Changes and guarantees become guarded bytes here: what fits goes in, and what does not is named. */
export function guard(assessment: Assessment, options: GuardOptions): Guard {
  const plan = planOf(assessment, options);
  const fit = bestFit(plan, costsOf(assessment, plan.original, options.carrier).allowance > 0n);
  const keepFee = mustKeepFee(assessment, options, plan.original, fit);
  const budgeted = keepFee ? plan.build(fit.kept, fit.encoding, true) : fit.assembly;

  const costs = costsOf(assessment, budgeted.message, options.carrier);
  const clauses = plan.clausesFor(fit.deltas, costs);
  const keptIds = new Set(fit.kept.map(({ id }) => id));
  const isKept = ({ id }: Clause): boolean => keptIds.has(id);
  const [kept, dropped] = [clauses.filter(isKept), clauses.filter((clause) => !isKept(clause))];
  // A power that can be granted again lets the balance be taken afterwards.
  const isHeld = (clause: Clause): boolean =>
    isKept(clause) && !dropped.some(({ id }) => id === standingClauseId(clause.id));
  const walletsDropped = dropped.some(({ worth }) => worth === WALLET_WORTH);
  const { message, assertions } = plan.build(kept, fit.encoding, keepFee);
  if (walletsDropped || (assertions.size === 0 && dropped.length > 0))
    return { ...noGuard(assessment), dropped };

  return {
    // A floor that the fee brought to zero has gone, but the budget must stay the one that the floors were made for.
    message: withBudget(message, readBudget(budgeted.message)),
    holds: true,
    assertions,
    kept,
    dropped,
    bounds: clauses.flatMap((clause) =>
      clause.bounds.map((bound) => (isHeld(clause) ? bound : unbound(bound.balance, costs))),
    ),
    costs,
    noDeltas: fit.deltas || plan.noDeltas === 'unneeded' ? null : (plan.noDeltas ?? 'room'),
    expiresAt: kept.some(({ id }) => id === 'expiry') ? plan.expiresAt(fit.deltas) : null,
  };
}
