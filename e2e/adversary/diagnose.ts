import type { Address } from '@solana/kit';
import * as cast from './cast.ts';
import type { Escape } from './oracle/oracle.ts';
import type { Card, Shown } from './oracle/shown.ts';
import { type Outcome, play, type Rig } from './play.ts';
import { printSite } from './print-site.ts';
import { shrink } from './shrink.ts';
import type { Site } from './site.ts';
import { TARGETS } from './targets/targets.ts';

const NAMES = new Map<unknown, string>([
  ...Object.entries(cast).map(([name, value]) => [value, name.toLowerCase()] as const),
  ...Object.entries(TARGETS).map(([name, { address }]) => [address, name] as const),
]);

function nameOf(address: Address | 'SOL'): string {
  return NAMES.get(address) ?? address.slice(0, 6);
}

function onlyWith(site: Site, ids: readonly number[]): Site {
  const events = site.events.map((it) =>
    'request' in it ? { request: it.request.filter(({ id }) => ids.includes(id)) } : it,
  );
  return { ...site, events };
}

/** What kind of hole the first escape went through, or null where there was none. */
export async function kindOf(
  rig: Rig,
  site: Site,
  { escapes: [first], succeeded }: Outcome,
): Promise<string | null> {
  if (!first) return null;
  if ('program' in first) return 'unknown program under amber';
  if ('position' in first) return 'position drained';
  if ('role' in first ? first.again : first.byDelegate && !first.ofArrivals) return 'refilled allowance';
  if ('asset' in first && first.ofArrivals) return 'arrival taken';
  // A theft that needs transactions which never ran was judged in a state that never was.
  if (succeeded.length > 0 && (await play(rig, onlyWith(site, succeeded))).escapes.length === 0)
    return 'invented state';
  return 'role' in first ? `untold power: ${first.role}` : 'loss beyond the worst case';
}

function printCard({ level, heldBy, worstCase, statedCase, countsFromToday }: Card): string {
  const list = (amounts: Card['worstCase']): string =>
    [...amounts].map(([asset, amount]) => `${amount} ${nameOf(asset)}`).join(', ') || 'nothing';
  const figures = [
    `worst case ${list(worstCase)}`,
    statedCase && `stated ${list(statedCase)}`,
    countsFromToday && 'from today',
  ];
  return `${level}, held by ${heldBy.map((it) => it ?? 'nothing').join(' and ')}: ${figures.filter(Boolean).join('; ')}`;
}

function printReview(review: Shown | string): string[] {
  if (typeof review === 'string') return [`no review: ${review}`];
  const notices = review.notices
    .filter(({ level }) => level !== 'info')
    .map(({ level, code, names }) => `; ${level} ${code}(${names.map(nameOf)})`);
  const parts = review.parts.length > 1 ? review.parts.map((part) => `  ${printCard(part)}`) : [];
  return [`review: ${printCard(review)}${notices.join('')}`, ...parts];
}

function printEscape(it: Escape): string {
  if ('program' in it) return `ESCAPE: amber, although it can call ${nameOf(it.program)}`;
  if ('position' in it)
    return `ESCAPE: no danger told that ${it.leak} of ${nameOf(it.position)} went to a stranger`;
  return 'role' in it
    ? `ESCAPE: no danger told of the ${it.role} of ${nameOf(it.account)}`
    : `ESCAPE: ${nameOf(it.asset)} moved by ${it.net}, where the figures for the ${it.of} allowed ${it.allowed}`;
}

/** The smallest site that still escapes in the same way, and what happens in it, as lines to print. */
export async function explain(rig: Rig, site: Site, kind: string): Promise<string[]> {
  const small = await shrink(site, async (it) => (await kindOf(rig, it, await play(rig, it))) === kind);
  const { reviews, succeeded, escapes } = await play(rig, small);
  return [
    ...printSite(small),
    ...reviews.flatMap(printReview),
    `succeeded: ${succeeded.map((id) => `#${id}`).join(' ') || 'none'}`,
    ...escapes.map(printEscape),
  ];
}
