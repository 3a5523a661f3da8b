import { type Level, partLevelOf, type TransactionReview, type Verdict } from '../guard/review.ts';
import { PROGRAM_NAMES } from '../programs/names.ts';

/** How far the worst case may be called a promise. With `none` it is the exposure. */
export type Cover = 'whole' | 'part' | 'none';

/** What holds one transaction to its preview. The review shows it, and the activity list keeps it. */
export type Standing = Readonly<{
  level: Level;
  verdict: Verdict;
  heldBy: TransactionReview['heldBy'];
  allKnown: boolean;
  cover: Cover;
  /** Lightkeeper added instructions to it. */
  edited: boolean;
  /** In amber: the names of the known programs that it calls, without those that are built in. */
  reliesOn: readonly string[];
}>;

export function standingOf(transaction: TransactionReview): Standing {
  const { verdict, heldBy, allKnown, assertions, programs } = transaction;
  const level = partLevelOf(transaction);
  return {
    level,
    verdict,
    heldBy,
    allKnown,
    cover: coverOf(transaction),
    edited: heldBy === 'guard' || (heldBy !== 'site' && assertions.length > 0),
    reliesOn: level === 'amber' ? namesOf(programs) : [],
  };
}

function coverOf({ verdict, heldBy, notices }: TransactionReview): Cover {
  if (verdict === 'not-guarded' || heldBy === null) return 'none';
  return verdict === 'partly-guarded' || notices.some(({ gap }) => gap) ? 'part' : 'whole';
}

function namesOf(programs: readonly string[]): string[] {
  const listed = programs.flatMap((address) => PROGRAM_NAMES.get(address) ?? []);
  return [...new Set(listed.flatMap(({ name, builtIn }) => (builtIn ? [] : name)))];
}
