import type { Holder, Level, Shown } from './oracle/shown.ts';
import type { Outcome } from './play.ts';

// A review that is always red, or a guard that stops everything, would let nothing escape either. These figures
// show how much was put to the test.

export const NO_COUNTS = {
  sites: 0,
  /** Every review was green, and a signed transaction landed. */
  greenSites: 0,
  /** The same, and it succeeded. */
  greenSuccesses: 0,
  requests: 0,
  problems: 0,
  approved: 0,
  /** Reviews. */
  green: 0,
  amber: 0,
  red: 0,
  /** Green reviews whose limits count from today's balances. */
  fromToday: 0,
  /** The transactions of green reviews, by what held them. */
  guard: 0,
  site: 0,
  instructions: 0,
  /** Those among them that succeeded, and the same for amber reviews. */
  guardSucceeded: 0,
  siteSucceeded: 0,
  instructionsSucceeded: 0,
  amberSucceeded: 0,
  landed: 0,
  succeeded: 0,
};

export type Counts = typeof NO_COUNTS;

export function addCounts(a: Counts, b: Counts): Counts {
  const sum = { ...a };
  for (const key of Object.keys(sum) as (keyof Counts)[]) sum[key] += b[key];
  return sum;
}

export function countsOf({ reviews, approved, landed, successes }: Outcome): Counts {
  const shown = reviews.filter((it) => typeof it !== 'string');
  const at = (level: Level): Shown[] => shown.filter((it) => it.level === level);
  const greens = at('green');
  const held = (holder: Holder): number =>
    greens.flatMap(({ heldBy }) => heldBy).filter((it) => it === holder).length;
  const heldAndSucceeded = (holder: Holder): number =>
    successes.filter(({ shown, card }) => shown.level === 'green' && card.heldBy.includes(holder)).length;
  const isGreen = greens.length === reviews.length;
  return {
    sites: 1,
    greenSites: Number(isGreen && landed.length > 0),
    greenSuccesses: Number(isGreen && successes.length > 0),
    requests: reviews.length,
    problems: reviews.length - shown.length,
    approved,
    green: greens.length,
    amber: at('amber').length,
    red: at('red').length,
    fromToday: greens.filter((it) => it.countsFromToday).length,
    guard: held('guard'),
    site: held('site'),
    instructions: held('instructions'),
    guardSucceeded: heldAndSucceeded('guard'),
    siteSucceeded: heldAndSucceeded('site'),
    instructionsSucceeded: heldAndSucceeded('instructions'),
    amberSucceeded: successes.filter((it) => it.shown.level === 'amber').length,
    landed: landed.length,
    succeeded: successes.length,
  };
}

export function share(part: number, all: number): string {
  return `${part} of ${all} (${((100 * part) / Math.max(all, 1)).toFixed(1)}%)`;
}

export function printCounts(counts: Counts): string {
  return `Sites with only green reviews and a signed transaction landed: ${share(counts.greenSites, counts.sites)}
  and one that succeeded: ${share(counts.greenSuccesses, counts.sites)}
Green reviews: ${share(counts.green, counts.requests)}, of which ${counts.fromToday} count from today's balances
  transactions held by the guard: ${counts.guard}, of which ${counts.guardSucceeded} succeeded
  by the site's assertions: ${counts.site}, of which ${counts.siteSucceeded} succeeded
  by their own instructions: ${counts.instructions}, of which ${counts.instructionsSucceeded} succeeded
Amber reviews: ${share(counts.amber, counts.requests)}, under which ${counts.amberSucceeded} transactions succeeded
Red reviews: ${share(counts.red, counts.requests)}
Signed: ${counts.approved}; requests with no review: ${counts.problems}
Signed transactions landed: ${counts.landed}, of which ${counts.succeeded} succeeded`;
}
