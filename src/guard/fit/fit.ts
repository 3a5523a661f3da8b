import type { Assembly } from './assemble.ts';
import type { Clause } from './clauses.ts';

export type Encoding = Readonly<{ compact: boolean; version1: boolean }>;
export type Fit = Readonly<{ encoding: Encoding; kept: readonly Clause[]; assembly: Assembly }>;
type Build = (clauses: readonly Clause[], encoding: Encoding) => Assembly;

/** Room for the two budget instructions that a wallet adds. The plain encoding is given up to leave it. */
const ROOM_FOR_WALLET = 52;

/** The first encoding in which every clause fits. */
export function fitAll(clauses: readonly Clause[], build: Build, mayUseV1: boolean): Fit | null {
  for (const version1 of mayUseV1 ? [false, true] : [false]) {
    for (const compact of [false, true]) {
      const encoding = { compact, version1 };
      const assembly = build(clauses, encoding);
      if (assembly.room >= (compact ? 0 : ROOM_FOR_WALLET)) return { encoding, kept: clauses, assembly };
    }
  }
  return null;
}

/** As many clauses as fit, from the most valuable down. */
export function fitMost(clauses: readonly Clause[], build: Build, mayUseV1: boolean): Fit {
  const encoding = { compact: true, version1: mayUseV1 };
  let fit: Fit = { encoding, kept: [], assembly: build([], encoding) };
  for (const clause of clauses.toSorted((a, b) => b.worth - a.worth)) {
    if (clause.needs && !fit.kept.some(({ id }) => id === clause.needs)) continue;
    const kept = [...fit.kept, clause];
    const assembly = clause.guarantees.length ? build(kept, encoding) : fit.assembly;
    if (assembly.room >= 0 || clause.guarantees.length === 0) fit = { encoding, kept, assembly };
  }
  return fit;
}
