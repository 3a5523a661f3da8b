import { getTransferSolInstruction } from '@solana-program/system';
import { getApproveInstruction, getTransferInstruction } from '@solana-program/token';
import { withSite } from '../../src/settings/sites.ts';
import { solDrainer } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, expectStopped, REJECTION, resultOf } from '../harness/outcomes.ts';
import { activityOf, badgeOf, paddedPayment, payment } from '../harness/requests.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

const automatic = (lightkeeper, { origin }, more = {}) =>
  lightkeeper.updateSettings((settings) =>
    withSite(settings, origin, { mode: 'automatic', limitLamports: `${SOL}`, ...more }),
  );

async function tokens(localnet, user) {
  const mint = await world.createMint(localnet);
  const source = await world.createTokenAccount(localnet, { mint, owner: user.address, amount: 1_000n });
  const destination = await world.createTokenAccount(localnet, { mint, owner: world.randomAddress() });
  return { mint, source, destination };
}

test('automatic mode guards what it lets through, and opens no window', async ({
  context,
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  await automatic(lightkeeper, site);
  const opened = [];
  context.on('page', (page) => opened.push(page));
  const { instruction, thief, wake } = solDrainer(localnet, user);
  const signed = await site.sign(
    world.buildTransaction(localnet, { payer: user, instructions: [instruction] }),
  );
  wake();
  expectStopped(world.sendWire(localnet, signed));
  expect(world.readLamports(localnet, thief)).toBe(0n);
  expect(opened).toEqual([]);
  expect(await activityOf(lightkeeper)).toMatchObject([{ automatic: true, verdict: 'guarded' }]);
});

test('a theft split into small requests meets the review at the limit, also across a stopped worker', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  await automatic(lightkeeper, site);
  const slice = () => site.signAndSend(payment(localnet, user, (4n * SOL) / 10n));
  await slice();
  await slice();
  await lightkeeper.stopWorker();
  const third = slice();
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('since you last approved a request here');
  expect(wallet.received).toHaveLength(2);
  await review.approve();
  await third;
  expectLandedGuarded(resultOf(localnet, await slice()));
});

test('small requests made all at once share one limit too', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  await automatic(lightkeeper, site);
  const calls = Array.from({ length: 5 }, () => site.sign(payment(localnet, user, (4n * SOL) / 10n)));
  await expect.poll(() => badgeOf(lightkeeper, site.page)).toBe('3');
  await (await lightkeeper.nextReview()).page.close();
  const results = await Promise.allSettled(calls);
  expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(2);
  expect(wallet.received).toHaveLength(2);
});

test('a token leaves automatically only under a limit of its own', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const { mint, source, destination } = await tokens(localnet, user);
  const transfer = getTransferInstruction({ source, destination, authority: user, amount: 10n });
  const send = () =>
    site.signAndSend(world.buildTransaction(localnet, { payer: user, instructions: [transfer] }));
  await automatic(lightkeeper, site);
  const first = send();
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('no spending limit');
  await review.reject();
  await expect(first).rejects.toMatchObject(REJECTION);

  await automatic(lightkeeper, site, {
    tokenLimits: [{ mint: mint.address, amount: '10', decimals: mint.decimals }],
  });
  expect(resultOf(localnet, await send()).err).toBeNull();
  expect(world.readTokenAmount(localnet, destination)).toBe(10n);
});

test('automatic mode leaves a danger, a failure and what cannot be guarded to the user', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const { source } = await tokens(localnet, user);
  const sponsor = await world.fundedSigner(localnet);
  const approval = getApproveInstruction({
    source,
    delegate: world.randomAddress(),
    owner: user,
    amount: 5n,
  });
  const failing = getTransferSolInstruction({
    source: user,
    destination: sponsor.address,
    amount: 99n * SOL,
  });
  await automatic(lightkeeper, site, { limitLamports: `${1_000n * SOL}` });
  for (const [transaction, verdict] of [
    [world.buildTransaction(localnet, { payer: user, instructions: [approval] }), 'Dangerous'],
    [world.buildTransaction(localnet, { payer: user, instructions: [failing] }), 'Will fail'],
    [await world.signWire(payment(localnet, user, SOL, { payer: sponsor }), [sponsor]), 'Not guarded'],
  ]) {
    const signing = site.sign(transaction);
    const review = await lightkeeper.nextReview();
    await expect(review.verdict(verdict)).toBeVisible();
    await review.reject();
    await expect(signing).rejects.toMatchObject(REJECTION);
  }
  expect(wallet.received).toEqual([]);
});

test('an automatic site does not wait behind another site’s review', async ({
  localnet,
  lightkeeper,
  site,
  openSite,
  user,
}) => {
  const other = await openSite();
  await automatic(lightkeeper, other);
  const reviewed = site.sign(paddedPayment(localnet, user));
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  const passed = await other.sign(payment(localnet, user, SOL / 2n));
  await review.approve();
  // The open review was made again, or its floor would break on the payment that overtook it.
  expectLandedGuarded(world.sendWire(localnet, passed));
  expectLandedGuarded(world.sendWire(localnet, await reviewed));
});

test('a change of mode reaches the request that is on the screen', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const transaction = payment(localnet, user);
  const signing = site.sign(transaction);
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  await lightkeeper.setMode(site.origin, 'preview-only');
  await expect(review.verdict('Not guarded')).toBeVisible();
  await review.signWithoutGuard();
  await signing;
  expect(wallet.received).toEqual([transaction]);

  const blocked = site.sign(payment(localnet, user));
  await lightkeeper.nextReview();
  await lightkeeper.setMode(site.origin, 'block');
  await expect(blocked).rejects.toMatchObject({ code: 4001, message: expect.stringContaining('blocked') });
});

test('the toolbar icon counts waiting requests, and says where the guard is off', async ({
  localnet,
  lightkeeper,
  site,
  openSite,
  user,
}) => {
  const other = await openSite();
  site.sign(payment(localnet, user));
  await expect.poll(() => badgeOf(lightkeeper, other.page)).toBe('1');
  await lightkeeper.reject();
  await expect.poll(() => badgeOf(lightkeeper, other.page)).toBe('');

  await lightkeeper.setMode(site.origin, 'off');
  await expect.poll(() => badgeOf(lightkeeper, site.page)).toBe('OFF');
  expect(await badgeOf(lightkeeper, other.page)).toBe('');
  await lightkeeper.stopWorker();
  await site.page.goto(`${other.origin}/?elsewhere`);
  expect(await badgeOf(lightkeeper, site.page)).toBe('');
  await site.page.goto(site.origin);
  await expect.poll(() => badgeOf(lightkeeper, site.page)).toBe('OFF');
  await lightkeeper.setMode(site.origin, 'review');
  await expect.poll(() => badgeOf(lightkeeper, site.page)).toBe('');
});

test('a site’s network is remembered, and asked first the next time', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  site.sign(payment(localnet, user), { chain: null });
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  await review.reject();
  await expect
    .poll(async () => (await lightkeeper.readSettings()).sites[site.origin])
    .toEqual({ network: 'localnet' });

  const elsewhere = await localnet.openEndpoint();
  await lightkeeper.updateSettings((settings) => ({
    ...settings,
    endpoints: { ...settings.endpoints, mainnet: [elsewhere.url] },
  }));
  const signing = site.sign(payment(localnet, user), { chain: null });
  await lightkeeper.approve();
  await signing;
  expect(elsewhere.calls).toEqual([]);
});

test.describe('on a fresh install', () => {
  test.use({ ownBrowser: {} });

  test('the first-run page opens', async ({ context, lightkeeper }) => {
    await expect
      .poll(() => context.pages().map((page) => page.url()))
      .toContain(lightkeeper.url('welcome.html'));
  });
});
