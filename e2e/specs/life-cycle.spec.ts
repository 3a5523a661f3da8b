import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, REJECTION, resultOf } from '../harness/outcomes.ts';
import { badgeOf, outcomesOf, PAST_THE_ALARM, paddedPayment, payment, stored } from '../harness/requests.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

test('an open review survives the worker being stopped, with its acknowledgement', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const sending = site.signAndSend(payment(localnet, user, (999n * SOL) / 100n));
  const review = await lightkeeper.nextReview();
  await review.acknowledge();
  for (let stops = 0; stops < 3; stops++) await lightkeeper.stopWorker();
  await review.approve();
  expectLandedGuarded(resultOf(localnet, await sending));
  expect(wallet.received).toHaveLength(1);
});

test('a worker stopped during the preview makes it again', async ({ localnet, lightkeeper, site, user }) => {
  localnet.injectFault({ kind: 'hang', method: 'simulateTransaction', times: 1 });
  const signing = site.sign(payment(localnet, user));
  const review = await lightkeeper.nextReview();
  await lightkeeper.stopWorker();
  await review.approve();
  expectLandedGuarded(world.sendWire(localnet, await signing));
});

test('a worker stopped while the wallet asks still checks what the wallet returns', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  wallet.behave({ stripGuard: true });
  const release = wallet.hold();
  const signing = site.sign(payment(localnet, user));
  await lightkeeper.approve();
  await expect.poll(() => wallet.received.length).toBe(1);
  await lightkeeper.stopWorker();
  release();
  await expect(signing).rejects.toMatchObject(REJECTION);
  await expect((await lightkeeper.nextReview()).page.getByRole('alert')).toContainText('guard');
  expect(await outcomesOf(lightkeeper)).toMatchObject([{ state: 'rejected', by: 'lightkeeper' }]);
});

test('a worker stopped just after the first signature wakes by itself to record the outcome', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const signing = site.sign(payment(localnet, user));
  await lightkeeper.approve();
  const signed = await signing;
  await expect.poll(() => lightkeeper.openReviews()).toEqual([]);
  await lightkeeper.stopWorker();
  expectLandedGuarded(world.sendWire(localnet, signed));
  await expect.poll(() => outcomesOf(lightkeeper), PAST_THE_ALARM).toMatchObject([{ state: 'landed' }]);
});

const LEAVING = {
  'navigating away': ({ page, origin }) => page.goto(`${origin}/?elsewhere`),
  'closing the tab': ({ page }) => page.close(),
};

for (const [name, leave] of Object.entries(LEAVING)) {
  test(`${name} withdraws the page’s requests and closes the review`, async ({
    localnet,
    lightkeeper,
    site,
    user,
    wallet,
  }) => {
    site.sign(payment(localnet, user));
    site.sign(payment(localnet, user));
    await expect.poll(() => badgeOf(lightkeeper, site.page)).toBe('2');
    await lightkeeper.nextReview();
    await leave(site);
    await expect.poll(() => lightkeeper.openReviews()).toEqual([]);
    await expect.poll(() => stored(lightkeeper, 'session', 'call:')).toEqual([]);
    const withdrawn = { state: 'rejected', by: 'lightkeeper' };
    expect(await outcomesOf(lightkeeper)).toMatchObject([withdrawn, withdrawn]);
    expect(wallet.received).toEqual([]);
  });
}

test('closing the window rejects all that waits, also just as the worker is stopped', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const calls = [site.sign(payment(localnet, user)), site.sign(payment(localnet, user))];
  await expect.poll(() => badgeOf(lightkeeper, site.page)).toBe('2');
  const review = await lightkeeper.nextReview();
  await Promise.all([lightkeeper.stopWorker(), review.page.close()]);
  for (const call of calls) await expect(call).rejects.toMatchObject(REJECTION);
});

test('a preview that has gone stale is guarded from the balance as it is now', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const signing = site.sign(paddedPayment(localnet, user));
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  const revision = async () => (await stored(lightkeeper, 'session', 'call:'))[0].revision;
  const first = await revision();
  await world.signAndSend(localnet, payment(localnet, user, 3n * SOL), [user]);
  await expect.poll(revision, { timeout: 90_000 }).not.toBe(first);
  await review.approve();
  expectLandedGuarded(world.sendWire(localnet, await signing));
});

test.describe('in a browser of its own', () => {
  test.use({ ownBrowser: {} });

  test('updating the extension rejects the waiting call, and those that follow', async ({
    localnet,
    lightkeeper,
    site,
    user,
    wallet,
  }) => {
    const signing = site.sign(payment(localnet, user));
    await lightkeeper.nextReview();
    await lightkeeper.backstage.evaluate(() => void setTimeout(() => chrome.runtime.reload()));
    await expect(signing).rejects.toMatchObject(REJECTION);
    await expect(site.sign(payment(localnet, user))).rejects.toThrow('Reload the page');
    expect(wallet.received).toEqual([]);
  });
});
