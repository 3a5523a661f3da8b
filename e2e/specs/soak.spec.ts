import { expect, test } from '../harness/fixtures.ts';
import { outcomesOf, PAST_THE_ALARM } from '../harness/requests.ts';
import { soak } from '../soak/requests.ts';

test('of 25 requests, with the worker stopped at random, none is lost, answered twice or signed unguarded', async ({
  localnet,
  lightkeeper,
  wallet,
  site,
  openSite,
}) => {
  const rig = { lightkeeper, localnet, wallet, reviewed: site, automatic: await openSite() };
  const tally = await soak(rig, 25, 'suite', 0.6);
  for (const count of Object.values(tally)) expect(count).toBeGreaterThan(0);
  const listed = async (state) =>
    (await outcomesOf(lightkeeper)).filter((each) => each.state === state).length;
  await expect.poll(() => listed('landed'), PAST_THE_ALARM).toBe(tally.automatic + tally.approved);
  expect(await listed('rejected')).toBe(tally.rejected);
});
