import { setImmediate } from 'node:timers/promises';
import { addCounts, type Counts, countsOf, NO_COUNTS } from './counts.ts';
import { kindOf } from './diagnose.ts';
import { loadEngine } from './engine.ts';
import { generateSite } from './generate.ts';
import type { Level } from './oracle/shown.ts';
import { play, type Rig } from './play.ts';
import { serveInProcess } from './serve.ts';
import { Stage } from './stage.ts';

/** `level` is the worst among the reviews under which something succeeded. */
export type Finding = Readonly<{ index: number; kind: string; level: Level }>;
export type Tally = Readonly<{ counts: Counts; findings: readonly Finding[] }>;

const WORST_FIRST: readonly Level[] = ['red', 'amber', 'green'];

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
    counts = addCounts(counts, countsOf(outcome));
    const kind = await kindOf(rig, site, outcome);
    const level =
      WORST_FIRST.find((it) => outcome.successes.some(({ shown }) => shown.level === it)) ?? 'green';
    if (kind) findings.push({ index, kind, level });
    // The runtime's native objects are freed only when the event loop turns.
    await setImmediate();
  }
  return { counts, findings };
}
