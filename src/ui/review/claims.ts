import type { Notice } from '../../accounts/reading.ts';
import type { Review, ShownGuarantee, TransactionReview } from '../../guard/review.ts';
import { fingerprint } from '../../solana/distinct.ts';

/** How far the worst case may be called a promise. With `none` it is the exposure. */
export type Cover = 'whole' | 'part' | 'none';

export function coverOf(transactions: readonly TransactionReview[]): Cover {
  const covers = transactions.map(({ verdict, notices, assertions }): Cover => {
    if (verdict === 'not-guarded' || (verdict === 'will-fail' && assertions.length === 0)) return 'none';
    return verdict === 'partly-guarded' || notices.some(({ gap }) => gap) ? 'part' : 'whole';
  });
  if (covers.every((cover) => cover === 'none')) return 'none';
  return covers.every((cover) => cover === 'whole') ? 'whole' : 'part';
}

/** The dangers whose whole cost is in the worst case already. */
const COUNTED = ['will-fail', 'high-fee', 'nearly-all'];

/** An approval or a lost authority moves no balance now, and can cost everything later. */
export function outlastsWorstCase({ level, code }: Notice): boolean {
  return level === 'danger' && !COUNTED.includes(code);
}

/** `parts` are the numbers, from 1, of the batch's transactions that it is about; none for the call as a whole. */
export type GatheredNotice = Notice & Readonly<{ parts: readonly number[] }>;

const LEVELS: readonly Notice['level'][] = ['danger', 'warning', 'info'];

/** Every notice once, the gravest first. */
export function gatherNotices({ notices, transactions }: Review): readonly GatheredNotice[] {
  const gathered = new Map<string, Notice & { parts: number[] }>();
  for (const [part, source] of [{ notices }, ...transactions].entries()) {
    for (const notice of source.notices) {
      const key = fingerprint(notice);
      const entry = gathered.get(key) ?? { ...notice, parts: [] };
      if (part > 0 && transactions.length > 1 && !entry.parts.includes(part)) entry.parts.push(part);
      gathered.set(key, entry);
    }
  }
  return [...gathered.values()].sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}

export type ShownRule = Pick<ShownGuarantee, 'words'> & NonNullable<ShownGuarantee['rule']>;

/** Each of the user's rules once. One that is false for any transaction is shown as false. */
export function gatherRules({ transactions }: Review): readonly ShownRule[] {
  const rules = new Map<string, ShownRule>();
  for (const { words, rule } of transactions.flatMap(({ guarantees }) => guarantees)) {
    if (rule && rules.get(rule.id)?.holds !== false) rules.set(rule.id, { ...rule, words });
  }
  return [...rules.values()];
}

/** What an acknowledgement is given to. It lapses when this changes, and outlives a refresh that changes none of it. */
export function termsOf(review: Review): string {
  return fingerprint([
    review.verdict,
    review.bundled,
    gatherNotices(review).filter(({ level }) => level === 'danger'),
    [review.total, ...review.transactions].map(({ changes, worstCase }) => [
      changes.map(({ asset, limit }) => [asset, limit]),
      worstCase,
    ]),
  ]);
}
