import { byUnknownProgram } from '../harness/drainer.ts';
import { filled } from '../harness/filled.ts';
import { expect, test } from '../harness/fixtures.ts';
import { buildTransaction, createNonceAccount, SOL, sendWire } from '../localnet/fixtures.ts';
import { approval, build, pay, payByProgram, payToken, swap, unguardable } from '../review-scenes.ts';

const list = (review, name) => review.page.getByRole('list', { name, exact: true });

test('a guarded swap shows each limit and the worst case', async ({ localnet, user, site, lightkeeper }) => {
  site.sign((await swap({ localnet, user })).transaction);
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  await expect(review.page.getByRole('heading', { level: 1 })).toHaveText(site.origin);
  await expect(list(review, 'Leaves')).toHaveText(/−1\.5 SOL.*at most 1\.515 SOL/);
  await expect(list(review, 'Arrives')).toHaveText(/\+225 USDC.*at least 222\.75 USDC/);
  await expect(review.body).toContainText(
    'You lose at most 1.516005 SOL, fee included, and get at least 222.75 USDC.',
  );
  await expect(review.button('Approve')).toBeEnabled();
  await expect(review.acknowledgement).toHaveCount(0);
  await expect(review.button('Sign without guard')).toHaveCount(0);
});

// 5% of 1.5 SOL.
for (const [extra, lands] of [
  [75_000_000n, true],
  [75_000_001n, false],
] as const) {
  test(`at a tolerance of 5%, a swap that takes ${extra} lamports more ${lands ? 'lands' : 'fails'}`, async ({
    localnet,
    user,
    site,
    lightkeeper,
  }) => {
    const { transaction, turn } = await swap({ localnet, user }, extra);
    const signed = site.sign(transaction);
    const review = await lightkeeper.nextReview();
    await review.page.getByLabel('Tolerance').selectOption({ label: '5%' });
    await expect(review.body).toContainText(
      'You lose at most 1.576005 SOL, fee included, and get at least 213.75 USDC.',
    );
    await review.approve();
    const guarded = await signed;
    turn();
    expect(sendWire(localnet, guarded).err === null).toBe(lands);
  });
}

test('a partly guarded transaction marks what has no limit, and needs an acknowledgement', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const { instruction } = await payToken({ localnet, user }, 1_000_000n);
  const signed = site.sign(
    filled(localnet, { payer: user }, (more) => byUnknownProgram(instruction, ...more)),
  );
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Partly guarded')).toBeVisible();
  await expect(list(review, 'Leaves')).toContainText('Not enforced');
  await expect(review.body).toContainText('What is left unguarded could cost you more.');
  await expect(review.button('Approve')).toBeDisabled();
  await review.acknowledge();
  await review.approve();
  expect(sendWire(localnet, await signed).err).toBeNull();
});

test('a transaction that is not guarded shows the exposure, and is signed only without the guard', async ({
  localnet,
  user,
  site,
  lightkeeper,
  wallet,
}) => {
  const transaction = await unguardable({ localnet, user });
  const signed = site.sign(transaction);
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Not guarded')).toBeVisible();
  await expect(list(review, 'Leaves')).toHaveText(/−1 SOL.*Not enforced/);
  await expect(review.body).toContainText('everything that this signature can reach, now 10 SOL');
  await expect(review.body).toContainText('Fee paid by someone else');
  await expect(review.body).not.toContainText('at most');
  await expect(review.button('Sign without guard')).toBeDisabled();
  await review.acknowledge();
  await expect(review.button('Sign without guard')).toBeEnabled();
  await expect(review.button('Approve')).toBeDisabled();
  await review.decide('Sign without guard');
  await signed;
  expect(wallet.received).toEqual([transaction]);
});

test('a transaction that will fail says why, and may cost only the fee', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const stage = { localnet, user };
  const signed = site.sign(build(stage, payByProgram(stage, 50n * SOL)));
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Will fail')).toBeVisible();
  await expect(review.body).toContainText(/enough|insufficient/i);
  await expect(review.body).toContainText('You lose at most 0.001005 SOL, fee included.');
  await review.reject();
  await expect(signed).rejects.toMatchObject({ code: 4001 });
});

test('a danger must be acknowledged, and again once the limits change', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const stage = { localnet, user };
  const { trade } = await swap(stage);
  const signed = site.sign(build(stage, trade, await approval(stage)));
  const review = await lightkeeper.nextReview();
  await expect(list(review, 'Dangers')).toContainText('5,000 USDC');
  await review.acknowledge();
  await expect(review.button('Approve')).toBeEnabled();

  await review.page.getByLabel('Tolerance').selectOption({ label: '5%' });
  await expect(review.body).toContainText('at most 1.575 SOL');
  await expect(review.acknowledgement).not.toBeChecked();
  await review.page.getByLabel('Tolerance').selectOption({ label: '1%' });
  await expect(review.body).toContainText('at most 1.515 SOL');
  await expect(review.acknowledgement).not.toBeChecked();
  await expect(review.button('Approve')).toBeDisabled();

  await review.acknowledge();
  await review.approve();
  expect(sendWire(localnet, await signed).err).toBeNull();
});

test('Approve waits a moment after the window gains focus, and after its content changes', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  site.sign((await swap({ localnet, user })).transaction);
  const review = await lightkeeper.nextReview();
  const approve = review.button('Approve');
  await expect(approve).toBeEnabled();
  // Timers are held and let go by hand, so that the test does not race the moment.
  await review.page.evaluate(() => {
    const held = new Map();
    let next = 1e6;
    window.setTimeout = (run) => held.set(++next, run) && next;
    window.clearTimeout = (id) => held.delete(id);
    window.passTime = () => [...held].map(([id, run]) => held.delete(id) && run());
  });
  const passTime = () => review.page.evaluate(() => window.passTime());

  await review.page.evaluate(() => window.dispatchEvent(new Event('focus')));
  await expect(approve).toBeDisabled();
  await passTime();
  await expect(approve).toBeEnabled();

  await review.page.getByLabel('Tolerance').selectOption({ label: '5%' });
  await expect(review.body).toContainText('at most 1.575 SOL');
  await expect(approve).toBeDisabled();
  await passTime();
  await expect(approve).toBeEnabled();
});

test('a batch shows a total and each transaction’s part', async ({ localnet, user, site, lightkeeper }) => {
  const stage = { localnet, user };
  site.signAll([1n, 2n, 3n].map((amount) => build(stage, pay(stage, amount * SOL))));
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('Total of 3 transactions');
  await expect(list(review, 'Leaves')).toContainText('−6 SOL');
  const parts = review.page.getByRole('region', { name: 'Each transaction' });
  await parts.getByText('Transaction 2').click();
  await expect(parts).toContainText('You lose at most 2.001005 SOL');
});

for (const [choice, lands] of [
  ['10 minutes', false],
  ['1 hour', true],
  ['Never', true],
] as const) {
  test(`a durable transaction set to expire after "${choice}" ${lands ? 'lands' : 'fails'} half an hour later`, async ({
    localnet,
    user,
    site,
    lightkeeper,
  }) => {
    const nonce = await createNonceAccount(localnet, user.address);
    const instructions = [pay({ localnet, user }, SOL)];
    localnet.expireBlockhashes();
    const signed = site.sign(buildTransaction(localnet, { payer: user, instructions, nonce }));
    const review = await lightkeeper.nextReview();
    await expect(review.body).toContainText('The guard makes it expire');
    const expiry = review.page.getByLabel('Expires after');
    await expiry.selectOption({ label: choice });
    await expect(expiry.locator('option:checked')).toHaveText(choice);
    if (choice === 'Never') await expect(review.body).toContainText('This signature never expires.');
    await review.approve();
    const guarded = await signed;
    localnet.advance({ seconds: 1_800 });
    expect(sendWire(localnet, guarded).err === null).toBe(lands);
  });
}

test('a node that refuses gives a cause and a cure, and Retry brings the preview', async ({
  localnet,
  user,
  site,
  lightkeeper,
  wallet,
}) => {
  const { transaction } = await swap({ localnet, user });
  localnet.injectFault({ kind: 'forbidden' });
  site.sign(transaction);
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('alert')).toContainText(new URL(localnet.url).host);
  await expect(review.button('Approve')).toBeDisabled();
  await expect(review.button('Sign without guard')).toBeDisabled();
  localnet.clearFaults();
  await review.button('Retry').click();
  await expect(review.verdict('Guarded')).toBeVisible();
  expect(wallet.received).toEqual([]);
});

test('every address opens in the inspector, on the review’s network', async ({
  localnet,
  user,
  site,
  lightkeeper,
  context,
}) => {
  site.sign((await swap({ localnet, user })).transaction);
  const review = await lightkeeper.nextReview();
  await review.page.getByText('Your accounts that sign').click();
  const opened = context.waitForEvent('page');
  await review.page.getByRole('link', { name: user.address }).click();
  await expect(await opened).toHaveURL(
    lightkeeper.url(`inspector.html?network=localnet&address=${user.address}`),
  );
});

test('blocking the site from the review rejects this request and the next', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const { transaction } = await swap({ localnet, user });
  const first = site.sign(transaction);
  await (await lightkeeper.nextReview()).decide('Block this site');
  await expect(first).rejects.toMatchObject({ code: 4001 });
  await expect(site.sign(transaction)).rejects.toThrow(/blocked/);
});
