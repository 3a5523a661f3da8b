import { getTransferSolInstruction } from '@solana-program/system';
import { byUnknownProgram } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, expectStopped, REJECTION } from '../harness/outcomes.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

function transfer(localnet, user, amount = SOL) {
  const instruction = getTransferSolInstruction({ source: user, destination: world.randomAddress(), amount });
  return world.buildTransaction(localnet, { payer: user, instructions: [byUnknownProgram(instruction)] });
}

for (const [name, refuse] of [
  ['Reject', (review) => review.reject()],
  ['closing the window', (review) => review.page.close()],
]) {
  test(`${name} rejects as a wallet would, and the wallet is never asked`, async ({
    localnet,
    lightkeeper,
    site,
    user,
    wallet,
  }) => {
    const sending = site.signAndSend(transfer(localnet, user));
    const review = await lightkeeper.nextReview();
    await expect(review.button('Approve')).toBeEnabled();
    await refuse(review);
    await expect(sending).rejects.toMatchObject(REJECTION);
    await expect.poll(() => lightkeeper.openReviews().length).toBe(0);
    expect(wallet.calls).toEqual([]);
  });
}

test('the wallet’s own refusal reaches the dapp as it is', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  wallet.behave({ reject: true });
  const signing = site.sign(transfer(localnet, user));
  await lightkeeper.approve();
  await expect(signing).rejects.toMatchObject({
    code: 4001,
    message: 'User rejected the request in the wallet.',
  });
});

test('bytes that are no transaction get a plain message, and cannot be approved', async ({
  lightkeeper,
  site,
  wallet,
}) => {
  const signing = site.sign(new TextEncoder().encode('These bytes are no transaction at all.'));
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('alert')).toContainText(/not a (valid )?(Solana )?transaction/);
  await expect(review.button('Approve')).toBeDisabled();
  await review.reject();
  await expect(signing).rejects.toMatchObject(REJECTION);
  expect(wallet.calls).toEqual([]);
});

test('a failing simulation says why, and its guard holds if it succeeds later', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const signing = site.sign(transfer(localnet, user, 50n * SOL));
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Will fail')).toBeVisible();
  await expect(review.body).toContainText(/not enough SOL|insufficient/i);
  expect(wallet.calls).toEqual([]);
  await expect(review.button('Approve')).toBeDisabled();
  await review.acknowledge();
  await review.approve();

  const signed = await signing;
  world.fund(localnet, user.address, 45n * SOL);
  const stopped = world.sendWire(localnet, signed);
  expectStopped(stopped);
  expect(world.readLamports(localnet, user.address)).toBe(55n * SOL - stopped.fee);
});

test('with the RPC down nothing reaches the wallet, and Retry works once it is back', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  localnet.injectFault({ kind: 'reset' });
  const signing = site.sign(transfer(localnet, user));
  const review = await lightkeeper.nextReview();
  await expect(review.page.getByRole('alert')).toContainText(new URL(localnet.url).host);
  await expect(review.verdict('Not guarded')).toBeVisible();
  await expect(review.button('Approve')).toBeDisabled();
  await expect(review.button('Sign without guard')).toBeDisabled();
  expect(wallet.calls).toEqual([]);

  localnet.clearFaults();
  await review.button('Retry').click();
  await review.approve();
  expectLandedGuarded(world.sendWire(localnet, await signing));
});

test('the review opens while the node has yet to answer, and can be rejected then', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  localnet.injectFault({ kind: 'hang' });
  const signing = site.sign(transfer(localnet, user));
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText(new URL(site.origin).host);
  await expect(review.button('Approve')).toBeDisabled();
  await review.reject();
  await expect(signing).rejects.toMatchObject(REJECTION);
});
