import { manyRules, paymentBatch } from '../guard/large.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded } from '../harness/outcomes.ts';
import * as world from '../localnet/fixtures.ts';

test('200 transactions under 100 rules are stored, outlast the worker, and are signed', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  test.slow();
  const rules = manyRules(localnet, 100).map((rule, index) => ({
    ...rule,
    condition: { kind: 'balance', token: null, atLeast: String(index + 1) },
  }));
  await lightkeeper.updateSettings((settings) => ({ ...settings, rules }));
  const signing = site.signAll(paymentBatch({ localnet, user }, 200));
  const review = await lightkeeper.nextReview();
  await expect.poll(() => localnet.calls.length).toBeGreaterThan(20);
  expect(await site.signMessage(new TextEncoder().encode('Hello'))).toHaveLength(64);
  await expect(review.body).toContainText('at most', { timeout: 90_000 });

  const stored = await lightkeeper.backstage.evaluate(() => chrome.storage.session.getBytesInUse());
  expect(stored).toBeLessThan(2_000_000);
  await lightkeeper.stopWorker();
  await review.acknowledge();
  await review.approve();
  const signed = await signing;
  expect(signed).toHaveLength(200);
  expectLandedGuarded(world.sendWire(localnet, signed[199]));
});

test('a batch that a public endpoint cannot preview in time is told so, with what to do', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const endpoint = await localnet.openEndpoint({ rateLimit: 'public' });
  await lightkeeper.useLocalnet(endpoint.url);
  const signing = site.signAll(paymentBatch({ localnet, user }, 200));
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('at most 60 at a time', { timeout: 30_000 });
  await expect(review.button('Approve')).toBeDisabled();
  await review.reject();
  await expect(signing).rejects.toMatchObject({ code: 4001 });
});
