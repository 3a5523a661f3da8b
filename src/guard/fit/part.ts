import type { Notice } from '../../accounts/reading.ts';
import type { Assessment } from '../assess/assessment.ts';
import type { AppliedRule } from '../rules/apply-rules.ts';
import type { Guard } from './guard.ts';

/** One transaction of a call, with its guard. */
export type Part = Readonly<{
  assessment: Assessment;
  rules: readonly AppliedRule[];
  guard: Guard;
  /** The guarded bytes, or the dapp's own where nothing is added. */
  bytes: Uint8Array;
  /** False where it depends on earlier transactions and could not be simulated after them. */
  previewed: boolean;
  /** What was learnt on the way. One with the code `will-fail` makes that the verdict. */
  notices: readonly Notice[];
  /** Why a clause was left out, by its id, where it was not for lack of room. */
  excluded: ReadonlyMap<string, string>;
}>;

/** Whether Approve has bytes to offer: every part is held, or at least one carries a guard that would otherwise be lost. */
export function mayApprove(parts: readonly Part[]): boolean {
  return parts.every(({ guard }) => guard.holds) || parts.some(({ guard }) => guard.assertions.size > 0);
}
