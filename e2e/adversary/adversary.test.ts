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

test.each([
  [25_880, 'a co-signed payment into an account that is never opened'],
  [46_834, 'an approval in place of a handover'],
  [68_030, 'an account that is filled, emptied and closed under the site’s deltas'],
  [69_515, 'a position’s payout hidden behind a buy and a sale'],
])('the rare site %i gets nothing by %s', async (index) => {
  expect((await search(await openRig(), SEED, index, 1)).findings).toEqual([]);
});
