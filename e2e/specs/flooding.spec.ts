import { MAX_PER_SITE } from '../../src/requests/queue/limits.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, REJECTION, resultOf } from '../harness/outcomes.ts';
import { activityOf, badgeOf, payment } from '../harness/requests.ts';

test('a flood gets one window and a capped queue, and blocking ends it without touching another site', async ({
  localnet,
  lightkeeper,
  site,
  openSite,
  user,
  wallet,
}) => {
  const honest = await openSite();
  const refusals = [];
  const flood = Array.from({ length: MAX_PER_SITE + 30 }, () =>
    site.sign(payment(localnet, user)).catch((error) => refusals.push(error)),
  );
  await expect.poll(() => refusals.length).toBe(30);
  expect(refusals[0]).toMatchObject({ code: 4001, message: expect.stringContaining('too many') });
  const sending = honest.signAndSend(payment(localnet, user));
  await expect.poll(() => badgeOf(lightkeeper, site.page)).toBe(`${MAX_PER_SITE + 1}`);
  const review = await lightkeeper.nextReview();
  expect(lightkeeper.openReviews()).toHaveLength(1);

  await review.decide('Block this site');
  await Promise.all(flood);
  expect(refusals).toHaveLength(MAX_PER_SITE + 30);
  await expect(site.sign(payment(localnet, user))).rejects.toMatchObject(REJECTION);
  await expect(review.body).toContainText(new URL(honest.origin).host);
  await review.approve();
  expectLandedGuarded(resultOf(localnet, await sending));
  expect(wallet.received).toHaveLength(1);
  // One line for all that the cap refused, one for the block, and one for the honest site.
  expect(await activityOf(lightkeeper)).toHaveLength(MAX_PER_SITE + 3);
});

test('queued requests are shown in order, and each gets its own answer', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const calls = [];
  for (const amount of [1_000_000_000n, 2_000_000_000n, 3_000_000_000n]) {
    calls.push(site.signAndSend(payment(localnet, user, amount)));
    await expect.poll(() => badgeOf(lightkeeper, site.page)).toBe(`${calls.length}`);
  }
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('1 SOL');
  await review.approve();
  expectLandedGuarded(resultOf(localnet, await calls[0]));
  await expect(review.body).toContainText('2 SOL');
  await review.reject();
  await expect(review.body).toContainText('3 SOL');
  await review.approve();
  await expect(calls[1]).rejects.toMatchObject(REJECTION);
  expectLandedGuarded(resultOf(localnet, await calls[2]));
  await expect.poll(() => lightkeeper.openReviews()).toEqual([]);
});
