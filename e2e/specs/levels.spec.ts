import { withSite } from '../../src/settings/sites.ts';
import { actionTests } from '../compat/actions.ts';
import { chromiumTest as test } from '../compat/arena.ts';
import { levelTests } from '../compat/levels.ts';
import { expect } from '../harness/fixtures.ts';
import { expectLandedGuarded, expectStopped, REJECTION } from '../harness/outcomes.ts';
import { outcomesOf, paddedPayment } from '../harness/requests.ts';
import { knownTrade, memoLogin } from '../level-scenes.ts';
import { createFlag, SOL, sendWire, setFlag } from '../localnet/fixtures.ts';
import { build, pay, payByProgram } from '../review-scenes.ts';

levelTests(test);
actionTests(test, 'chromium');

const automatic = (lightkeeper, { origin }) =>
  lightkeeper.updateSettings((settings) =>
    withSite(settings, origin, { mode: 'automatic', limitLamports: `${1_000n * SOL}` }),
  );

test('where only floors fit, the review is green and counts from today, and automatic mode asks', async ({
  arena,
  lightkeeper,
  site,
}) => {
  await automatic(lightkeeper, site);
  await site.signAndSend(build(arena, payByProgram(arena, SOL / 100n)));
  const signing = site.sign(paddedPayment(arena.localnet, arena.user, SOL / 100n));
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  await expect(review.page.getByText(/^You lose at most/)).toContainText('counts from today’s balances');
  await expect(review.body).toContainText('Automatic mode leaves this request to you: its limit counts from');
  await expect(review.acknowledgement).toHaveCount(0);
  await review.approve();
  expectLandedGuarded(sendWire(arena.localnet, await signing));
});

test('automatic mode passes a plain payment untouched, and never amber', async ({
  arena,
  lightkeeper,
  site,
  wallet,
}) => {
  await automatic(lightkeeper, site);
  const plain = build(arena, pay(arena, SOL));
  await site.signAndSend(plain);
  const signing = site.sign(await knownTrade(arena));
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Known programs only')).toBeVisible();
  await expect(review.body).toContainText('Automatic mode leaves this request to you');
  await review.reject();
  await expect(signing).rejects.toMatchObject(REJECTION);
  expect(wallet.received).toEqual([plain]);
});

test('a plain payment lands with the wallet’s own additions, and is followed', async ({
  arena,
  lightkeeper,
  site,
  wallet,
}) => {
  wallet.behave({ addFeeAndAssertions: true });
  const signing = site.sign(build(arena, pay(arena, SOL)));
  await lightkeeper.approve();
  expect(sendWire(arena.localnet, await signing).err).toBeNull();
  await expect.poll(() => outcomesOf(lightkeeper)).toEqual([{ state: 'landed' }]);
});

test('a rule is added to a plain payment, and the banner says so', async ({ arena, lightkeeper, site }) => {
  const flag = createFlag(arena.localnet);
  const condition = {
    kind: 'data',
    account: flag,
    offset: 0,
    comparison: { type: 'u8', operator: '==', value: '0' },
  };
  const rule = { id: 'flag', name: 'Flag', site: site.origin, network: 'localnet', condition };
  await lightkeeper.updateSettings((settings) => ({ ...settings, rules: [rule] }));
  const signing = site.sign(build(arena, pay(arena, SOL)));
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('status')).toContainText('Lightkeeper adds only your rules.');
  await review.approve();
  setFlag(arena.localnet, flag, true);
  expectStopped(sendWire(arena.localnet, await signing));
});

test('a batch of a guarded part and an amber one is amber, and is approved with no tick', async ({
  arena,
  lightkeeper,
  site,
  wallet,
}) => {
  const trade = await knownTrade(arena);
  const signing = site.signAll([build(arena, payByProgram(arena, SOL)), trade]);
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Known programs only')).toBeVisible();
  await expect(review.page.getByRole('status')).toContainText('Because of transaction 2 of 2.');
  await expect(review.acknowledgement).toHaveCount(0);
  await review.approve();
  const [first, second] = await signing;
  expect(wallet.received[1]).toEqual(trade);
  expect(sendWire(arena.localnet, second).err).toBeNull();
  expectLandedGuarded(sendWire(arena.localnet, first));
});

test('the activity and the popup say what held a settled payment and an amber trade', async ({
  arena,
  lightkeeper,
  site,
}) => {
  const paying = site.signAndSend(build(arena, pay(arena, SOL)));
  await lightkeeper.approve();
  await paying;
  const trading = site.signAndSend(await knownTrade(arena));
  await (await lightkeeper.nextReview()).decide('Sign without guard');
  await trading;

  const popup = await lightkeeper.open('popup.html');
  await expect(popup.getByRole('list', { name: 'Recent activity' }).getByRole('listitem')).toHaveText([
    /Known programs only.*Landed/,
    /Guarded.*Landed/,
  ]);
  const entries = (await lightkeeper.open('activity.html')).getByRole('article');
  for (const index of [0, 1]) await entries.nth(index).getByText('What was previewed').click();
  await expect(entries).toHaveText([
    /Known programs only.*at most 1\.02\d*\sSOL.*enforced by Pump.*Lightkeeper guaranteed nothing/,
    /Guarded.*at most 1\.00\d+\sSOL.*it cannot do worse than this\. Lightkeeper adds nothing\./,
  ]);
});

test('a login by memo to another site is red, also in automatic mode', async ({
  arena,
  lightkeeper,
  site,
  wallet,
}) => {
  await automatic(lightkeeper, site);
  const signing = site.sign(memoLogin(arena, 'bank.example'));
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Dangerous')).toBeVisible();
  await expect(review.page.getByRole('list', { name: 'Dangers' })).toContainText(
    'sign you in to “bank.example”',
  );
  await expect(review.acknowledgement).toBeVisible();
  await expect(review.button('Approve')).toBeDisabled();
  await review.reject();
  await expect(signing).rejects.toMatchObject(REJECTION);
  expect(wallet.received).toEqual([]);
});
