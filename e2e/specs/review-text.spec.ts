import { expect, test } from '../harness/fixtures.ts';
import { Site } from '../harness/site.ts';
import { SOL } from '../localnet/fixtures.ts';
import { build, memo, named, pay, payToken, thirtyTokens } from '../review-scenes.ts';

async function expectReadable(review) {
  const spilling = await review.page.evaluate(() =>
    [...document.querySelectorAll('body *')]
      .filter((element) => element.getBoundingClientRect().right > document.documentElement.clientWidth)
      .map((element) => element.outerHTML),
  );
  expect(spilling).toEqual([]);
  for (const name of ['Approve', 'Reject']) await expect(review.button(name)).toBeInViewport({ ratio: 1 });
}

test('thirty changes are all listed, with the buttons in view and the way to the dangers', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  site.sign(await thirtyTokens({ localnet, user }));
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('list', { name: 'Leaves' }).getByRole('listitem')).toHaveCount(30);
  await expectReadable(review);
  await expect(review.acknowledgement).not.toBeInViewport();
  await review.page.getByRole('button', { name: /read the warning/ }).click();
  await expect(review.acknowledgement).toBeInViewport();
  await expectReadable(review);
});

test('an 18-decimal amount of a token with a 200-character name is exact, and fits', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const stage = { localnet, user };
  const options = { ...named('W'.repeat(200), ''), decimals: 18 };
  site.sign(build(stage, (await payToken(stage, 1_234_567_890_123_456_789n, options)).instruction));
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('list', { name: 'Leaves' })).toContainText('−1.234567890123456789 WWW');
  await expect(review.page.getByText(/^You lose at most.*1\.234567890123456789 W/)).toBeInViewport({
    ratio: 1,
  });
  await expectReadable(review);
});

test('markup in a token’s name and in a log is shown as text, in the review and the activity', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const stage = { localnet, user };
  const { instruction } = await payToken(stage, 1_000_000n, named('<img src=x id=name>', '<u>T</u>'));
  const signed = site.sign(build(stage, instruction, memo('</pre><u>Guarded</u>')));
  const review = await lightkeeper.nextReview();
  await review.page.getByText('Logs').click();
  for (const text of ['<img src=x id=name>', '1 <u>T</u>', '</pre><u>Guarded</u>']) {
    await expect(review.body).toContainText(text);
  }
  await expect(review.page.locator('u, #name')).toHaveCount(0);
  await review.reject();
  await expect(signed).rejects.toMatchObject({ code: 4001 });

  const activity = await lightkeeper.open('activity.html');
  await activity.getByText('What was previewed').click();
  await expect(activity.getByRole('list', { name: 'Leaves' })).toContainText('1 <u>T</u>');
  await expect(activity.locator('u, #name')).toHaveCount(0);
});

test('a long memo leaves the worst case in view, and can be read in full', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const stage = { localnet, user };
  site.sign(build(stage, pay(stage, SOL), memo(`${'W'.repeat(100)}${'\nline'.repeat(50)}\nthe end`)));
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByText(/^You lose at most/)).toBeInViewport({ ratio: 1 });
  await review.page.getByText('Memos in full').click();
  await expect(review.page.locator('pre')).toContainText('the end');
  await expectReadable(review);
});

test('markup in the domain that a sign-in names is shown as text', async ({ site, lightkeeper }) => {
  site.signIn({ domain: '<u>bank.example</u>' });
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('alert')).toContainText('<u>bank.example</u>');
  await expect(review.page.locator('u')).toHaveCount(0);
});

test('a host in punycode is shown as spelt, with the site that it imitates', async ({
  localnet,
  user,
  serve,
  page,
  lightkeeper,
}) => {
  const stage = { localnet, user };
  const { origin } = new URL(`http://r\u0430ydium.io.localhost:${(await serve()).port}`);
  await page.goto(origin);
  new Site(page, origin).sign(build(stage, pay(stage, SOL)));
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('heading', { level: 1 })).toContainText('xn--rydium-3nf.io.localhost');
  await expect(review.body).toContainText('This is not raydium.io.');
  await expect(review.body).toContainText('r\u0430ydium.io.localhost');
  await expectReadable(review);
});

test.describe('in a German browser', () => {
  test.use({ ownBrowser: { locale: 'de-DE' } });

  test('amounts follow the locale', async ({ localnet, user, site, lightkeeper }) => {
    const stage = { localnet, user };
    site.sign(build(stage, (await payToken(stage, 1_234_500_000n)).instruction));
    const review = await lightkeeper.nextReview();
    await expect(review.body).toContainText('−1.234,5 token');
    await expect(review.body).toContainText('0,001005 SOL');
  });
});
