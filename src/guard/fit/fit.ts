import { leastBytesOf } from '../../lighthouse/assertions.ts';
import { isBudget, readBudget, setsPrice } from '../../transaction/budget.ts';
import { hasKey } from '../../transaction/message.ts';
import type { Assembly } from './assemble.ts';
import type { Clause } from './clauses.ts';

export type Encoding = Readonly<{ compact: boolean; version1: boolean }>;
export type Fit = Readonly<{ encoding: Encoding; kept: readonly Clause[]; assembly: Assembly }>;
type Build = (clauses: readonly Clause[], encoding: Encoding) => Assembly;

/** What a wallet needs to add a priority fee: the budget program's address, a limit and a price. */
const [PROGRAM_BYTES, LIMIT_BYTES, PRICE_BYTES] = [32, 8, 12];
/** The plain encoding is given up to leave all of that. */
const ROOM_FOR_WALLET = PROGRAM_BYTES + LIMIT_BYTES + PRICE_BYTES;

/** Whether a wallet can still add whichever of those the message lacks. */
export function leavesRoomForFee({ message, room }: Assembly): boolean {
  const program = message.instructions.some(isBudget) ? 0 : PROGRAM_BYTES;
  const limit = readBudget(message).units === undefined ? LIMIT_BYTES : 0;
  return room >= (setsPrice(message) ? 0 : program + limit + PRICE_BYTES);
}

/** The first encoding in which every clause fits. With `forFee`, one that leaves room for a wallet's fee comes first. */
export function fitAll(
  clauses: readonly Clause[],
  build: Build,
  mayUseV1: boolean,
  forFee = false,
): Fit | null {
  let tight: Fit | null = null;
  for (const version1 of mayUseV1 ? [false, true] : [false]) {
    for (const compact of [false, true]) {
      const encoding = { compact, version1 };
      const assembly = build(clauses, encoding);
      if (assembly.room < (compact ? 0 : ROOM_FOR_WALLET)) continue;
      const fit = { encoding, kept: clauses, assembly };
      if (!forFee || leavesRoomForFee(assembly)) return fit;
      tight ??= fit;
    }
  }
  return tight;
}

const KEY_BYTES = 32;

/** Tells most of the rules that do not fit, without building the message once for each. */
function cannotFit({ guarantees }: Clause, { message, room }: Assembly): boolean {
  const keys = new Set(
    guarantees.flatMap(({ account }) => (account && !hasKey(message, account) ? account : [])),
  );
  const left = room - KEY_BYTES * keys.size;
  return left < 0 || left < leastBytesOf(guarantees);
}

/** As many clauses as fit, from the most valuable down. */
export function fitMost(clauses: readonly Clause[], build: Build, mayUseV1: boolean): Fit {
  const encoding = { compact: true, version1: mayUseV1 };
  let fit: Fit = { encoding, kept: [], assembly: build([], encoding) };
  for (const clause of clauses.toSorted((a, b) => b.worth - a.worth)) {
    if (clause.needs && !fit.kept.some(({ id }) => id === clause.needs)) continue;
    // A built-in clause may merge with another under one hash, and so cost less than nothing.
    if (clause.rule !== undefined && cannotFit(clause, fit.assembly)) continue;
    const kept = [...fit.kept, clause];
    const assembly = clause.guarantees.length ? build(kept, encoding) : fit.assembly;
    if (assembly.room >= 0 || clause.guarantees.length === 0) fit = { encoding, kept, assembly };
  }
  return fit;
}
