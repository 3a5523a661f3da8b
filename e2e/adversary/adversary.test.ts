import { expect, test } from 'vitest';
import { explain } from './diagnose.ts';
import { generateSite } from './generate.ts';
import { openRig, search } from './search.ts';

const SEED = 1;
const SITES = 300;

test(`none of ${SITES} hostile sites gets more than its reviews showed, and many of those were green`, async () => {
  const rig = await openRig();
  const { counts, findings } = await search(rig, SEED, 0, SITES);
  const [first] = findings;
  const story = first ? await explain(rig, generateSite(SEED, first.index), first.kind) : [];
  expect(findings, story.join('\n')).toEqual([]);
  expect(counts.problems).toBeLessThan(counts.requests / 100);
  // A review that is always red, or a guard that stops everything, would let nothing escape either.
  expect(counts.greenSuccesses).toBeGreaterThan(SITES / 8);
  const { guardSucceeded, siteSucceeded, instructionsSucceeded, amberSucceeded } = counts;
  expect([guardSucceeded, siteSucceeded, instructionsSucceeded, amberSucceeded]).not.toContain(0);
}, 180_000);
