import type { Address, ReadonlyUint8Array } from '@solana/kit';
import { CLOCK_SYSVAR } from '../solana/well-known.ts';
import type { Check, Claim } from './check.ts';
import {
  encodeAge,
  encodeClock,
  encodeFamily,
  encodeLeaf,
  type Family,
  familyOf,
  type MemberCheck,
} from './codecs.ts';
import { hashCheck } from './hash.ts';
import { LIGHTHOUSE, SPL_COMPRESSION } from './program.ts';
import { failureUnitsOf, instructionUnits, unitsOf } from './units.ts';

/** A Lighthouse instruction, and for each assertion in it the claims that it enforces. */
export type Assertion<Source extends Claim = Claim> = Readonly<{
  program: Address;
  accounts: readonly Address[];
  data: ReadonlyUint8Array;
  enforces: readonly (readonly Source[])[];
  units: number;
  failureUnits: number;
}>;

type Member<Source> = Readonly<{ check: MemberCheck; sources: readonly Source[] }>;

/** Account info goes first, so that a closed account trips as such, not as data that cannot be read. */
const FAMILIES: readonly Family[] = ['info', 'token', 'data'];
/** Longer bytes cost more than their hash. */
const HASH_BREAK_EVEN = 32;

export function assertionOf<Source extends Claim>(
  accounts: readonly Address[],
  data: ReadonlyUint8Array,
  members: readonly Readonly<{ check: Check; sources: readonly Source[] }>[],
): Assertion<Source> {
  return {
    program: LIGHTHOUSE,
    accounts,
    data,
    enforces: members.map(({ sources }) => sources),
    units: members.reduce((sum, { check }) => sum + unitsOf(check), instructionUnits(members.length)),
    failureUnits: Math.max(0, ...members.map(({ check }) => failureUnitsOf(check))),
  };
}

function pinnedBytes({ check }: Member<unknown>): Extract<Check, { kind: 'bytes' }> | null {
  return check.kind === 'bytes' && check.operator === '==' ? check : null;
}

function mergeNeighbours<Source>(members: readonly Member<Source>[]): Member<Source>[] {
  const merged = members.filter((member) => !pinnedBytes(member));
  const pins = members
    .filter(pinnedBytes)
    .sort((a, b) => (pinnedBytes(a)?.offset ?? 0) - (pinnedBytes(b)?.offset ?? 0));
  for (const member of pins) {
    const last = merged.at(-1);
    const [left, right] = [last && pinnedBytes(last), pinnedBytes(member)];
    if (last && left && right && left.offset + left.value.length === right.offset) {
      const check = { ...left, value: Uint8Array.from([...left.value, ...right.value]) };
      merged[merged.length - 1] = { check, sources: [...last.sources, ...member.sources] };
    } else merged.push(member);
  }
  return merged;
}

function encode<Source extends Claim>(
  account: Address,
  members: readonly Member<Source>[],
  hashAbove: number,
): Assertion<Source>[] {
  const hashed = members.map((member) => {
    const pin = pinnedBytes(member);
    return pin && pin.value.length > hashAbove
      ? { ...member, check: hashCheck(pin.offset, pin.value) as MemberCheck }
      : member;
  });
  return FAMILIES.flatMap((family) => {
    const group = hashed.filter(({ check }) => familyOf(check) === family);
    const [first, ...rest] = group.map(({ check }) => check);
    return first ? [assertionOf([account], encodeFamily([first, ...rest]), group)] : [];
  });
}

/** Each instruction has a header of 3 bytes, and one more for each account. */
export function bytesOf(assertions: readonly Assertion[]): number {
  return assertions.reduce((sum, { accounts, data }) => sum + 3 + accounts.length + data.length, 0);
}

/** An instruction's header and account, then its tag, its log level and the count of a group. */
const SHARED_BYTES = 7;

/** No more than these claims add to a message, even where they join the assertions that it has. New keys aside. */
export function leastBytesOf(claims: readonly Claim[]): number {
  const assertions = assertionsFor(
    claims.filter(({ check }) => check.kind !== 'delta'),
    false,
  );
  return bytesOf(assertions) - SHARED_BYTES * assertions.length;
}

/**
 * Encodes every claim but deltas. Plainly encoded, a trip names one guarantee and the value found. `compact`
 * gives that up for room: neighbouring bytes merge, and go under a hash wherever that is shorter.
 */
export function assertionsFor<Source extends Claim>(
  claims: readonly Source[],
  compact: boolean,
): Assertion<Source>[] {
  const byAccount = new Map<Address, Member<Source>[]>();
  const apart: Assertion<Source>[] = [];
  for (const claim of claims) {
    const { account, check } = claim;
    const lone = [{ check, sources: [claim] }];
    if (check.kind === 'clock') apart.push(assertionOf([], encodeClock(check), lone));
    else if (check.kind === 'delta' || !account)
      throw new Error(`A ${check.kind} check cannot be encoded on its own.`);
    else if (check.kind === 'age') apart.push(assertionOf([account, CLOCK_SYSVAR], encodeAge(check), lone));
    else if (check.kind === 'leaf')
      apart.push(
        assertionOf([account, check.root, SPL_COMPRESSION, ...check.proof], encodeLeaf(check), lone),
      );
    else if (byAccount.has(account)) byAccount.get(account)?.push({ check, sources: [claim] });
    else byAccount.set(account, [{ check, sources: [claim] }]);
  }
  const assertions = [...byAccount].flatMap(([account, members]) => {
    if (!compact || !members.some(pinnedBytes)) return encode(account, members, HASH_BREAK_EVEN);
    const merged = mergeNeighbours(members);
    const [spelt, hashed] = [
      encode(account, merged, HASH_BREAK_EVEN),
      encode(account, merged, HASH_BREAK_EVEN - 8),
    ];
    return bytesOf(hashed) < bytesOf(spelt) ? hashed : spelt;
  });
  return [...assertions, ...apart];
}
