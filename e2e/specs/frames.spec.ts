import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, REJECTION } from '../harness/outcomes.ts';
import { payment } from '../harness/requests.ts';
import { Site } from '../harness/site.ts';
import { sendWire } from '../localnet/fixtures.ts';

async function embed({ page }, url, sandbox = null) {
  const element = await page.evaluateHandle(
    async ([src, flags]) => {
      const frame = Object.assign(document.createElement('iframe'), { src });
      if (flags) frame.setAttribute('sandbox', flags);
      await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
      return frame;
    },
    [url, sandbox],
  );
  return new Site(await element.contentFrame(), url);
}

for (const laxer of ['frame', 'top page']) {
  test(`a frame’s request shows both origins, and is guarded when only the ${laxer} is off`, async ({
    localnet,
    lightkeeper,
    site,
    serve,
    user,
  }) => {
    const frame = await embed(site, (await serve()).origin);
    await lightkeeper.setMode((laxer === 'frame' ? frame : site).origin, 'off');
    const signing = frame.sign(payment(localnet, user));
    const review = await lightkeeper.nextReview();
    for (const { origin } of [frame, site]) await expect(review.body).toContainText(new URL(origin).host);
    await review.approve();
    expectLandedGuarded(sendWire(localnet, await signing));
  });
}

test('a blocked page cannot ask through a frame', async ({ localnet, lightkeeper, site, serve, user }) => {
  const frame = await embed(site, (await serve()).origin);
  await lightkeeper.setMode(frame.origin, 'automatic');
  await lightkeeper.setMode(site.origin, 'block');
  await expect(frame.sign(payment(localnet, user))).rejects.toMatchObject(REJECTION);
});

test('a sandboxed frame is reviewed, though its URL, its page and the default are all off', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  await lightkeeper.updateSettings((settings) => ({
    ...settings,
    defaults: { ...settings.defaults, mode: 'off' },
  }));
  await lightkeeper.setMode(site.origin, 'off');
  const frame = await embed(site, site.origin, 'allow-scripts');
  const signing = frame.sign(payment(localnet, user));
  await (await lightkeeper.nextReview()).decide('Block this site');
  await expect(signing).rejects.toMatchObject(REJECTION);
  expect(wallet.received).toEqual([]);
  expect((await lightkeeper.readSettings()).sites[site.origin].mode).toBe('block');
});

test('removing the frame withdraws its request', async ({ localnet, lightkeeper, site, serve, user }) => {
  const frame = await embed(site, (await serve()).origin);
  frame.sign(payment(localnet, user));
  await lightkeeper.nextReview();
  await site.page.evaluate(() => document.querySelector('iframe').remove());
  await expect.poll(() => lightkeeper.openReviews()).toEqual([]);
});
