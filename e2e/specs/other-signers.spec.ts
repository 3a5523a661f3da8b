import { getTransferSolInstruction } from '@solana-program/system';
import { byUnknownProgram, solDrainer } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, expectStopped, resultOf } from '../harness/outcomes.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

const pay = (source) =>
  byUnknownProgram(getTransferSolInstruction({ source, destination: world.randomAddress(), amount: SOL }));

async function coSigned(localnet, instruction) {
  const payer = await world.fundedSigner(localnet);
  return world.signWire(world.buildTransaction(localnet, { payer, instructions: [instruction] }), [payer]);
}

test('a sponsored transaction is guarded, and its fee is not charged to the user', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const sponsor = await world.fundedSigner(localnet);
  const signing = site.sign(world.buildTransaction(localnet, { payer: sponsor, instructions: [pay(user)] }));
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('Fee paid by someone else');
  await expect(review.page.getByText(/^You lose at most/)).toHaveText('You lose at most 1.01 SOL.');
  await review.approve();
  expectLandedGuarded(await world.signAndSend(localnet, await signing, [sponsor]));
  expect(world.readLamports(localnet, user.address)).toBe(9n * SOL);
});

test('a co-signed transaction shows its exposure, and reaches the wallet unchanged once acknowledged', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const transaction = await coSigned(localnet, pay(user));
  const sending = site.signAndSend(transaction);
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Not guarded')).toBeVisible();
  await expect(review.page.getByText(/^You could lose everything/)).toContainText('10 SOL');
  await expect(review.button('Approve')).toBeDisabled();
  await expect(review.button('Sign without guard')).toBeDisabled();
  await review.signWithoutGuard();
  expect(resultOf(localnet, await sending).err).toBeNull();
  expect(wallet.received).toEqual([transaction]);
});

test('junk in another signer’s slot does not switch the guard off', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const sponsor = await world.fundedSigner(localnet);
  const { instruction, thief, wake } = solDrainer(localnet, user);
  const transaction = world.buildTransaction(localnet, { payer: sponsor, instructions: [instruction] });
  const signing = site.sign(transaction.fill(7, 1, 65));
  await lightkeeper.approve();
  const signed = await signing;
  wake();
  expectStopped(await world.signAndSend(localnet, signed, [sponsor]));
  expect(world.readLamports(localnet, thief)).toBe(0n);
});

test('a second account of the user that signs too is guarded too', async ({
  localnet,
  lightkeeper,
  site,
  wallet,
}) => {
  const [payer, second] = wallet.accounts;
  const { instruction, thief, wake } = solDrainer(localnet, second);
  const signing = site.sign(world.buildTransaction(localnet, { payer, instructions: [instruction] }));
  await lightkeeper.approve();
  const signed = await signing;
  wake();
  expectStopped(await world.signAndSend(localnet, signed, [second]));
  expect(world.readLamports(localnet, thief)).toBe(0n);
});
