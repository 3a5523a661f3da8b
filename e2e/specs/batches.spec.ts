import { getTransferSolInstruction } from '@solana-program/system';
import { getCreateAssociatedTokenInstruction, getTransferInstruction } from '@solana-program/token';
import { byUnknownProgram, solDrainer } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, expectStopped, REJECTION, resultOf } from '../harness/outcomes.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

const pay = (source, amount) =>
  byUnknownProgram(getTransferSolInstruction({ source, destination: world.randomAddress(), amount }));
const oneEach = (localnet, payer, instructions) =>
  instructions.map((instruction) => world.buildTransaction(localnet, { payer, instructions: [instruction] }));

for (const mode of ['parallel', 'serial'] as const) {
  test(`a ${mode} batch gets one review; its honest parts land and its sleeper fails`, async ({
    localnet,
    lightkeeper,
    site,
    user,
    wallet,
  }) => {
    const { instruction, thief, wake } = solDrainer(localnet, user, SOL);
    const batch = oneEach(localnet, user, [pay(user, SOL), instruction, pay(user, 2n * SOL)]);
    const confirm = wallet.hold();
    const sending = site.signAndSendAll(batch, mode);
    const review = await lightkeeper.nextReview();
    await expect(review.body).toContainText('Total of 3 transactions');
    await expect(review.page.getByText(/^You lose at most/).first()).toContainText(/3\.0\d* SOL/);
    await expect(review.page.getByRole('region', { name: 'Each transaction' })).toContainText(
      'Transaction 3',
    );
    await review.approve();
    await expect.poll(() => wallet.calls).toMatchObject([{ method: 'signAndSendAllTransactions', mode }]);
    wake();
    confirm();

    const [first, second, third] = await sending;
    expectLandedGuarded(resultOf(localnet, first.signature));
    expectStopped(second.error);
    expectLandedGuarded(resultOf(localnet, third.signature));
    expect(world.readLamports(localnet, thief)).toBe(0n);
  });
}

test('transactions signed in one call land in any order', async ({ localnet, lightkeeper, site, user }) => {
  const signing = site.signAll(
    oneEach(
      localnet,
      user,
      [1n, 2n, 3n].map((count) => pay(user, count * SOL)),
    ),
  );
  await lightkeeper.approve();
  for (const signed of (await signing).toReversed()) expectLandedGuarded(world.sendWire(localnet, signed));
  expect(world.readLamports(localnet, user.address)).toBe(4n * SOL - 15_000n);
});

test('a transaction that fills the account that the one before it creates is previewed after it', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const mint = await world.createMint(localnet);
  const source = await world.createTokenAccount(localnet, { mint, owner: user.address, amount: 900n });
  const owner = world.randomAddress();
  const ata = await world.associatedAddress(mint, owner);
  const signing = site.signAll(
    oneEach(localnet, user, [
      getCreateAssociatedTokenInstruction({ payer: user, ata, owner, mint: mint.address }),
      byUnknownProgram(getTransferInstruction({ source, destination: ata, authority: user, amount: 400n })),
    ]),
  );
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  await review.approve();
  const [opens, fills] = await signing;
  expect(world.sendWire(localnet, opens).err).toBeNull();
  expectLandedGuarded(world.sendWire(localnet, fills));
  expect(world.readTokenAmount(localnet, ata)).toBe(400n);
});

test('a batch of more than 200 is refused, with the reason', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const signing = site.signAll(
    oneEach(
      localnet,
      user,
      Array.from({ length: 201 }, () => pay(user, SOL / 500n)),
    ),
  );
  await expect(signing).rejects.toMatchObject(REJECTION);
  await expect(signing).rejects.toThrow(/200/);
  expect(lightkeeper.openReviews()).toEqual([]);
  expect(wallet.calls).toEqual([]);
});

test('two spends signed in separate calls, and sent later, both land', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const signed = [];
  for (const transaction of oneEach(localnet, user, [pay(user, SOL), pay(user, 2n * SOL)])) {
    const signing = site.sign(transaction);
    await lightkeeper.approve();
    signed.push(await signing);
  }
  for (const each of signed) expectLandedGuarded(world.sendWire(localnet, each));
  expect(world.readLamports(localnet, user.address)).toBe(7n * SOL - 10_000n);
});
