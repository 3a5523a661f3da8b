import type { Notice } from '../../accounts/reading.ts';
import { type Level, levelOf, type Review, type ShownGuarantee } from '../../guard/review.ts';
import type { Cover, Standing } from '../../settings/standing.ts';
import { fingerprint } from '../../solana/distinct.ts';
import { listed } from '../format/text.ts';

/** What may be said of a worst case. */
export type Claim = Readonly<{
  cover: Cover;
  /** In amber: whom the user relies on, and who holds the limits that the instructions state. */
  reliance: Readonly<{ programs: string; enforcer: string }> | null;
}>;

export function claimOf(level: Level, parts: readonly Standing[]): Claim {
  const cover = (['none', 'whole'] as const).find((it) => parts.every(({ cover }) => cover === it)) ?? 'part';
  // In red, one signature with no limit leaves nothing to promise of the sum.
  if (level !== 'amber')
    return { cover: parts.some((part) => part.cover === 'none') ? 'none' : cover, reliance: null };
  const programs = reliedOn(parts);
  // A route calls many programs, and the review does not say which of them states a limit.
  const enforcer = namesIn(parts).length > 1 ? 'the programs that it calls' : programs;
  return { cover, reliance: { programs, enforcer } };
}

export function reliedOn(parts: readonly Standing[]): string {
  return listed(namesIn(parts)) || 'Solana’s built-in programs';
}

function namesIn(parts: readonly Standing[]): string[] {
  return [...new Set(parts.flatMap(({ reliesOn }) => reliesOn))];
}

/** Why transactions whose bytes hold their worst case can do no worse. */
export function heldLine(parts: readonly Standing[]): string {
  const allBy = (holder: Standing['heldBy']): boolean => parts.every(({ heldBy }) => heldBy === holder);
  const added = `Lightkeeper adds ${parts.some(({ edited }) => edited) ? 'only your rules' : 'nothing'}.`;
  if (allBy('instructions')) return `As written, it cannot do worse than this. ${added}`;
  if (allBy('site')) return `The site built these limits in, and the network enforces them. ${added}`;
  return 'If it does worse than this, the network cancels it.';
}

/** The dangers whose whole cost is in the worst case already. */
const COUNTED = [
  'will-fail',
  'high-fee',
  'nearly-all',
  'one-way',
  'bad-price',
  'imitation',
  'dead-end',
  'loose-limit',
  'look-alike-recipient',
  'listed-site',
  'bot-tax',
  'asset-wallet',
  'broken-rule',
];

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
    levelOf(review),
    review.bundled,
    gatherNotices(review).filter(({ level }) => level === 'danger'),
    [review.total, ...review.transactions].map(({ changes, worstCase }) => [
      changes.map(({ asset, limit }) => [asset, limit]),
      worstCase,
    ]),
  ]);
}
