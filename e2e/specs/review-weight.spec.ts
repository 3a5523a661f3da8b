import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness/fixtures.ts';
import { extensionDir } from '../harness/paths.ts';
import { SOL } from '../localnet/fixtures.ts';
import { build, pay } from '../review-scenes.ts';

// What keeps the window quick to paint. The time itself is in the benchmark.

test('a review loads one script of at most 310 kB, and no style sheet or font', async ({
  context,
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const requested = [];
  context.on('request', (request) => {
    if (!request.serviceWorker() && !request.isNavigationRequest()) requested.push(request.url());
  });
  site.sign(build({ localnet, user }, pay({ localnet, user }, SOL)));
  const review = await lightkeeper.nextReview();
  await expect(review.button('Approve')).toBeEnabled();

  const files = requested.filter((url) => url.startsWith(lightkeeper.url('')) && !url.endsWith('.png'));
  expect(files).toEqual([expect.stringMatching(/\.js$/)]);
  const script = readFileSync(join(extensionDir(), new URL(files[0]).pathname));
  expect(script.length).toBeLessThanOrEqual(310_000);
  // The policy would drop a style in the page whose hash it does not name.
  await expect(review.page.locator('footer')).toHaveCSS('position', 'sticky');
});

test('a batch too long for the first frame comes to show every row', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const stage = { localnet, user };
  site.signAll(Array.from({ length: 110 }, () => build(stage, pay(stage, SOL / 100n))));
  const { page } = await lightkeeper.nextReview();
  await expect(page.getByRole('region', { name: 'Each transaction' }).locator('summary')).toHaveCount(110);
  await expect(page.getByRole('list', { name: 'Recipients' }).getByRole('listitem')).toHaveCount(110);
});
