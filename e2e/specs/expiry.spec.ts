import { getAddMemoInstruction } from '@solana-program/memo';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded } from '../harness/outcomes.ts';
import { payment } from '../harness/requests.ts';
import * as world from '../localnet/fixtures.ts';

const EXPIRED = { code: -32002, message: expect.stringMatching(/^Blockhash not found(?!.*reject)/i) };

test('a review counts down, closes before its blockhash ends, and makes way for the next try', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const signing = site.sign(payment(localnet, user));
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('timer')).toHaveText(/^3\d s left$/);
  localnet.advance({ slots: 140 });
  await expect(signing).rejects.toMatchObject(EXPIRED);
  await expect(review.verdict('This request has expired')).toBeVisible();
  await expect(review.page.getByRole('button', { name: /^(Approve|Sign)/ })).toHaveCount(0);
  expect(wallet.received).toHaveLength(0);

  const again = site.sign(payment(localnet, user));
  await review.approve();
  expectLandedGuarded(world.sendWire(localnet, await again));
});

test('a request that arrives expired cannot be signed, and rejecting it is a rejection', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const wire = payment(localnet, user);
  localnet.expireBlockhashes();
  const signing = site.sign(wire);
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('This transaction has expired');
  await expect(review.button('Approve')).toBeDisabled();
  await expect(review.button('Sign without guard')).toHaveCount(0);
  await review.reject();
  await expect(signing).rejects.toMatchObject({ code: 4001 });
});

for (const kind of ['a sign-in by memo', 'a durable transaction']) {
  test(`${kind} has no clock`, async ({ localnet, lightkeeper, site, user }) => {
    const nonce = kind.includes('durable')
      ? await world.createNonceAccount(localnet, user.address)
      : undefined;
    const instructions = [getAddMemoInstruction({ memo: 'Hello' })];
    const signing = site.sign(world.buildTransaction(localnet, { payer: user, instructions, nonce }));
    const review = await lightkeeper.nextReview();
    await expect(review.button('Approve')).toBeEnabled();
    localnet.expireBlockhashes();
    // Time for the chain to have been asked twice.
    await review.page.waitForTimeout(3_500);
    await expect(review.page.getByRole('timer')).toHaveCount(0);
    await review.approve();
    expect(await signing).toBeInstanceOf(Uint8Array);
  });
}

test('the preview waits for the slot that the site names', async ({ localnet, lightkeeper, site, user }) => {
  const transaction = payment(localnet, user);
  const minContextSlot = Number(localnet.chain.timeline.slot) + 2;
  const simulations = () => localnet.calls.filter(({ method }) => method === 'simulateTransaction').length;
  const signing = site.call('signTransaction', [{ transaction, options: { minContextSlot } }]);
  await expect.poll(simulations, { intervals: [50] }).toBeGreaterThan(3);
  localnet.advance({ slots: 2 });
  await (await lightkeeper.nextReview()).approve();
  expect(await signing).toHaveLength(1);
});

test('a request that expires leaves the one behind it waiting', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const first = site.sign(payment(localnet, user));
  const review = await lightkeeper.nextReview();
  localnet.advance({ slots: 70 });
  const second = site.sign(payment(localnet, user));
  await expect(review.body).toContainText('1 more waiting');
  await expect(review.page.getByRole('timer')).toHaveText(/^\d+ s$/);
  localnet.advance({ slots: 81 });
  await expect(first).rejects.toMatchObject(EXPIRED);
  await review.decide('Close');
  await review.approve();
  expectLandedGuarded(world.sendWire(localnet, await second));
});

test('a new worker does not take a slot from before the one that the last worker saw', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const [first, second] = [payment(localnet, user), payment(localnet, user)];
  localnet.advance({ slots: 3 });
  const endpoint = await localnet.openEndpoint();
  await lightkeeper.useLocalnet(endpoint.url);
  const rejected = site.sign(first).catch(() => null);
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('at most');
  await Promise.all([review.reject(), rejected, review.page.waitForEvent('close')]);
  // A local chain's slot is required for five seconds only, which a slow machine may have used up by now.
  const renew = async () => {
    const key = 'slot:localnet';
    const stored = JSON.parse((await chrome.storage.session.get(key))[key]);
    await chrome.storage.session.set({
      [key]: JSON.stringify({ ...stored, seen: { ...stored.seen, at: Date.now() + 60_000 } }),
    });
  };
  await lightkeeper.stopWorker();
  await lightkeeper.backstage.evaluate(renew);

  endpoint.configure({ lagSlots: 2 });
  const earlier = endpoint.calls.length;
  const simulations = () =>
    endpoint.calls.slice(earlier).filter(({ method }) => method === 'simulateTransaction');
  const signing = site.sign(second);
  await expect.poll(() => simulations().length, { intervals: [50] }).toBeGreaterThan(2);
  endpoint.configure({ lagSlots: 0 });
  await lightkeeper.approve();
  expectLandedGuarded(world.sendWire(localnet, await signing));
});
