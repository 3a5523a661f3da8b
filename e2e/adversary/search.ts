import { setImmediate } from 'node:timers/promises';
import { kindOf } from './diagnose.ts';
import { loadEngine } from './engine.ts';
import { generateSite } from './generate.ts';
import { play, type Rig } from './play.ts';
import { serveInProcess } from './serve.ts';
import { Stage } from './stage.ts';

export const NO_COUNTS = {
  sites: 0,
  /** Every review was green, and a signed transaction landed. */
  greenSites: 0,
  /** The same, and it succeeded. */
  greenSuccesses: 0,
  requests: 0,
  problems: 0,
  approved: 0,
  greenReviews: 0,
  /** Green reviews whose limits count from today's balances. */
  fromToday: 0,
  landed: 0,
  succeeded: 0,
};

export type Counts = typeof NO_COUNTS;
export type Finding = Readonly<{ index: number; kind: string; green: boolean }>;
export type Tally = Readonly<{ counts: Counts; findings: readonly Finding[] }>;

export function addCounts(a: Counts, b: Counts): Counts {
  const sum = { ...a };
  for (const key of Object.keys(sum) as (keyof Counts)[]) sum[key] += b[key];
  return sum;
}

/** One for each process, since it takes over `fetch`. */
export async function openRig(checkout?: string): Promise<Rig> {
  const stage = new Stage();
  serveInProcess(stage.chain);
  return { stage, engine: await loadEngine(checkout) };
}

export async function search(rig: Rig, seed: number, from: number, count: number): Promise<Tally> {
  let counts = NO_COUNTS;
  const findings: Finding[] = [];
  for (let index = from; index < from + count; index++) {
    const site = generateSite(seed, index);
    const outcome = await play(rig, site);
    const { reviews, approved, landed, succeeded } = outcome;
    const greens = reviews.flatMap((it) => (typeof it !== 'string' && it.green ? [it] : []));
    const green = greens.length === reviews.length;
    counts = addCounts(counts, {
      sites: 1,
      greenSites: Number(green && landed.length > 0),
      greenSuccesses: Number(green && succeeded.length > 0),
      requests: reviews.length,
      problems: reviews.filter((it) => typeof it === 'string').length,
      approved,
      greenReviews: greens.length,
      fromToday: greens.filter((it) => it.countsFromToday).length,
      landed: landed.length,
      succeeded: succeeded.length,
    });
    const kind = await kindOf(rig, site, outcome);
    if (kind) findings.push({ index, kind, green });
    // The runtime's native objects are freed only when the event loop turns.
    await setImmediate();
  }
  return { counts, findings };
}
