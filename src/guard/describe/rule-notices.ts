import { type Phrase, say } from '../../accounts/phrase.ts';
import type { Notice } from '../../accounts/reading.ts';
import type { Clause } from '../fit/clauses.ts';

/** So many rules get a notice each. A person may have a thousand, and every part of a batch has its own notices. */
const TOLD_IN_FULL = 10;
const MAX_NAMED = 20;

/** A notice for each of the first few rules, and one for all the others. */
export function ruleNotices<Item extends Pick<Clause, 'rule'>>(
  items: readonly Item[],
  inFull: (item: Item) => Notice,
  together: (rules: Phrase) => Phrase,
): Notice[] {
  const [next, ...rest] = items.slice(TOLD_IN_FULL);
  if (next === undefined || rest.length === 0) return items.map(inFull);
  const others = [next, ...rest];
  const names = others.slice(0, MAX_NAMED).map(({ rule }) => `“${rule}”`);
  const list = `${names.join(', ')}${others.length > MAX_NAMED ? ', …' : ''}`;
  const words = together(say`${String(others.length)} more of your rules (${list})`);
  return [...items.slice(0, TOLD_IN_FULL).map(inFull), { ...inFull(next), words }];
}
