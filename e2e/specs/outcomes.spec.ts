import { getBase58Decoder } from '@solana/kit';
import { solDrainer } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { activityOf, outcomesOf, payment } from '../harness/requests.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

const expectOutcomes = (lightkeeper, ...outcomes) =>
  expect.poll(() => outcomesOf(lightkeeper)).toMatchObject(outcomes);

const theft = (onChain) => ({
  state: 'stopped',
  onChain,
  actual: [{ asset: 'SOL', amount: 9n * SOL }, ' leaving'],
});

function sleeper(localnet, user, amount = undefined) {
  const { instruction, wake } = solDrainer(localnet, user, amount);
  return {
    transaction: world.buildTransaction(localnet, { payer: user, instructions: [instruction] }),
    wake,
  };
}

async function sendWaking({ lightkeeper, site, wallet }, { transaction, wake }) {
  const release = wallet.hold();
  const sending = site.signAndSend(transaction);
  await lightkeeper.approve();
  wake();
  release();
  return sending;
}

for (const [name, addFeeAndAssertions] of [
  ['as it is', false],
  ['with its own additions', true],
]) {
  test(`a payment that the wallet sends ${name} is listed as landed`, async ({
    localnet,
    lightkeeper,
    site,
    user,
    wallet,
  }) => {
    wallet.behave({ addFeeAndAssertions });
    const sending = site.signAndSend(payment(localnet, user));
    await lightkeeper.approve();
    const signature = getBase58Decoder().decode(await sending);
    await expectOutcomes(lightkeeper, { state: 'landed' });
    const [entry] = await activityOf(lightkeeper);
    expect(entry).toMatchObject({ origin: site.origin, network: 'localnet', transactions: [{ signature }] });
    expect(entry.transactions[0].guarantees).not.toEqual([]);
  });
}

test('a trip on chain is explained with the actual value', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  wallet.behave({ skipPreflight: true });
  await sendWaking({ lightkeeper, site, wallet }, sleeper(localnet, user));
  await expectOutcomes(lightkeeper, theft(true));
});

test('a trip is explained when the wallet has moved our instructions', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  wallet.behave({ skipPreflight: true, addFeeAndAssertions: true });
  await sendWaking({ lightkeeper, site, wallet }, sleeper(localnet, user));
  await expectOutcomes(lightkeeper, { state: 'stopped', onChain: true });
});

test('a trip in the wallet’s preflight is explained from its error, though the sleeper sleeps again', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const drainer = sleeper(localnet, user);
  await expect(sendWaking({ lightkeeper, site, wallet }, drainer)).rejects.toThrow();
  drainer.wake(false);
  await expectOutcomes(lightkeeper, theft(false));
});

test('a trip in the dapp’s own preflight is found by simulating again, and gives way to a landing', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const { transaction, wake } = sleeper(localnet, user);
  const signing = site.sign(transaction);
  await lightkeeper.approve();
  const signed = await signing;
  wake();
  await expectOutcomes(lightkeeper, theft(false));
  wake(false);
  world.sendWire(localnet, signed);
  await expectOutcomes(lightkeeper, { state: 'landed' });
});

test('a failure of the dapp’s own is not put down to the guard', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  wallet.behave({ skipPreflight: true });
  await sendWaking({ lightkeeper, site, wallet }, sleeper(localnet, user, 99n * SOL));
  await expectOutcomes(lightkeeper, { state: 'failed' });
});

test('a rejection says whose it was', async ({ localnet, lightkeeper, site, user, wallet }) => {
  wallet.behave({ reject: true });
  for (const decide of ['reject', 'approve']) {
    const signing = site.sign(payment(localnet, user));
    await lightkeeper[decide]();
    await expect(signing).rejects.toThrow();
  }
  await expectOutcomes(lightkeeper, { state: 'rejected', by: 'user' }, { state: 'rejected', by: 'wallet' });
});

test('a wallet that sends without the guard is found out, and the user is told', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  wallet.behave({ stripGuard: true });
  const sending = site.signAndSend(payment(localnet, user));
  await lightkeeper.approve();
  await sending;
  await expect((await lightkeeper.nextReview()).page.getByRole('alert')).toContainText('guard');
  await expectOutcomes(lightkeeper, { state: 'unknown', reason: expect.stringContaining('not the guarded') });
});

test('a sponsored transaction that has landed is not taken for a trip', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const sponsor = await world.fundedSigner(localnet);
  const signing = site.sign(payment(localnet, user, SOL, { payer: sponsor }));
  await lightkeeper.approve();
  await world.signAndSend(localnet, await signing, [sponsor]);
  await expectOutcomes(lightkeeper, {
    state: 'unknown',
    reason: expect.stringContaining('reached the chain'),
  });
});

test('a site that asks a third time for what was guarded and never sent gets preview-only suggested', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  for (const isSuggested of [false, false, true]) {
    const signing = site.sign(payment(localnet, user));
    const review = await lightkeeper.nextReview();
    await expect(review.verdict('Guarded')).toBeVisible();
    const offer = review.page.getByRole('button', { name: /preview.only/i });
    await expect(offer).toHaveCount(isSuggested ? 1 : 0);
    if (isSuggested) {
      await offer.click();
      await expect(review.verdict('Not guarded')).toBeVisible();
    } else {
      await review.approve();
      await signing;
    }
  }
  expect((await lightkeeper.readSettings()).sites[site.origin].mode).toBe('preview-only');
});
