import { type Address, isOffCurveAddress } from '@solana/kit';
import type { Phrase } from '../../accounts/phrase.ts';
import { type Guarantee, present } from '../../accounts/reading.ts';
import { onlyAsserts } from '../../lighthouse/program.ts';
import { claimsIn } from '../../lighthouse/read-assertions.ts';
import { meaningOf } from '../../programs/list.ts';
import { emptyAccount } from '../../solana/account.ts';
import { most } from '../../solana/numbers.ts';
import { nonceAccountOf } from '../../transaction/instructions.ts';
import type { Message } from '../../transaction/message.ts';
import type { Assessment } from '../assess/assessment.ts';
import { type Bound, boundOf, gaugeCheck, measureOf } from './bounds.ts';
import { type Clause, clausesOf, expiryClause } from './clauses.ts';
import { type Costs, costsOf } from './costs.ts';
import { type Guard, noGuard } from './guard.ts';
import { isImplied, limitOn } from './implied.ts';
import { type SiteChecks, siteChecksIn } from './site-checks.ts';

// What bytes hold without any edit of ours: by being settled, or by assertions that are in them already.

type Site = Readonly<{ assessment: Assessment; checksOn(account: Address): SiteChecks }>;

/**
 * An account needs no assertion if it is gone at the end. Nor does an unused key's: only an address off the curve can
 * become one at which the user receives tokens.
 */
function isKnownAbsent({ kind, check, account }: Guarantee, { scene }: Assessment): boolean {
  if (kind !== 'absent' || !account) return false;
  const last = scene.message.instructions.findLast((it) => it.accounts.includes(account) && !onlyAsserts(it));
  return (
    (last && meaningOf(last).closes?.account === account) ||
    (check.kind !== 'lamports' && !scene.now.get(account)?.size && !isOffCurveAddress(account))
  );
}

function isAsserted(
  { account, check, atStart, asChange }: Guarantee,
  { assessment, checksOn }: Site,
): boolean {
  if (!account) return false;
  const { before, clock } = assessment.scene;
  const checks = checksOn(account);
  const earlier = before.get(account) ?? emptyAccount(account);
  const atEnd = { account: assessment.after.get(account) ?? emptyAccount(account), earlier, clock };
  // The same bytes in another program's account would mean nothing.
  if (check.kind.startsWith('token') && !checks.isToken) return false;
  if (asChange && isImplied(asChange.check, checks.atEnd, atEnd)) return true;
  return atStart
    ? isImplied(check, checks.atStart, { ...atEnd, account: earlier })
    : isImplied(check, checks.atEnd, atEnd);
}

/** The limit that the site's assertions put on a balance, in place of the one that we would. */
function siteBound(ours: Bound, title: Phrase, costs: Costs, { checksOn }: Site): Bound {
  const { balance } = ours;
  const { account, gauge, now, after, settled } = balance;
  if (settled || !gauge || after === null) return ours;
  const { atEnd } = checksOn(account);
  const options = { title, costs, sealed: false, slack: 0n };
  const delta = limitOn({ kind: 'delta', measure: measureOf(gauge), operator: '>=', value: 0n }, atEnd, '>=');
  if (delta !== null)
    return { ...boundOf({ ...balance, limit: delta }, { ...options, asDelta: true }), balance };

  const base = gauge.of === 'lamports' ? gauge.base : 0n;
  const floor = most(0n, (limitOn(gaugeCheck(gauge, '>=', 0n), atEnd, '>=') ?? 0n) - base);
  // A floor counts the fee, and leaves the wallet no room to raise it.
  const limit = floor - now + ours.cost;
  return {
    ...boundOf({ ...balance, limit }, { ...options, costs: { ...costs, allowance: 0n }, asDelta: false }),
    balance,
  };
}

/** The Unix time after which an assertion in the message fails it. */
function expiryOf({ instructions }: Message): bigint | null {
  const checks = claimsIn(instructions).map(({ check }) => check);
  return limitOn({ kind: 'clock', field: 'unixTimestamp', operator: '<=', value: 0n }, checks, '<=');
}

/** It holds if nothing that we would have asserted is missing. Otherwise `dropped` names what is. */
export function guardAsItIs(assessment: Assessment, nonceSeconds: number | null): Guard {
  const { message, clock } = assessment.scene;
  const bare = noGuard(assessment);
  if (assessment.settled) return { ...bare, holds: true };
  if (!message.instructions.some(onlyAsserts)) return bare;

  const site: Site = { assessment, checksOn: siteChecksIn(message) };
  const costs = costsOf(assessment, message);
  const needed = clausesOf(assessment, { deltas: false, costs, slack: new Map(), closed: [] });
  const pinsOf = ({ guarantees }: Clause): Guarantee[] =>
    guarantees.filter(({ kind }) => kind !== 'balance' && kind !== 'deposit');
  const dropped = needed.filter((clause) =>
    pinsOf(clause).some((pin) => !isAsserted(pin, site) && !isKnownAbsent(pin, assessment)),
  );
  const kept = needed.map((clause) => {
    const bounds = clause.bounds.map((bound) => siteBound(bound, clause.title, costs, site));
    const pins = pinsOf(clause).filter((pin) => isAsserted(pin, site));
    return { ...clause, bounds, guarantees: [...present(bounds.map(({ guarantee }) => guarantee)), ...pins] };
  });
  const expiresAt = expiryOf(message);
  const latest =
    nonceAccountOf(message) && nonceSeconds !== null ? clock.unixTimestamp + BigInt(nonceSeconds) : null;
  if (latest !== null && (expiresAt === null || expiresAt > latest)) dropped.push(expiryClause(latest));
  if (dropped.length > 0 || kept.every(({ guarantees }) => guarantees.length === 0))
    return { ...bare, dropped };

  const bounds = kept.flatMap((clause) => clause.bounds);
  const measured = bounds.flatMap(({ guarantee }) =>
    guarantee?.check.kind === 'delta' ? [guarantee.account] : [],
  );
  // An account that is opened or closed on the way can be filled first, unless an assertion at the start rules that out.
  const seals = clausesOf(assessment, { deltas: true, costs, slack: new Map(), closed: [] })
    .flatMap(pinsOf)
    .filter(({ kind, account }) => kind === 'unfilled' && !measured.includes(account));
  const isOpenToArrivals =
    bounds.some(({ guard, balance }) => guard === 'floor' && !balance.deposit) ||
    [...needed.flatMap(pinsOf), ...seals].some((pin) => !isAsserted(pin, site));
  return { ...bare, holds: true, kept, bounds, noDeltas: isOpenToArrivals ? 'site' : null, expiresAt };
}
