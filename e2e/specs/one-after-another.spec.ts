import { getTransferSolInstruction } from '@solana-program/system';
import { byUnknownProgram } from '../harness/drainer.ts';
import { filled } from '../harness/filled.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded } from '../harness/outcomes.ts';
import { outcomesOf, PAST_THE_ALARM, paddedPayment, payment } from '../harness/requests.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

/** `overtakes` is whether the review must warn of an earlier floor that is still in flight. */
async function approved(lightkeeper, site, transaction, { overtakes = false } = {}) {
  const signing = site.sign(transaction);
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Guarded')).toBeVisible();
  await expect(review.page.getByText('An earlier transaction of yours has not landed yet')).toHaveCount(
    Number(overtakes),
  );
  await review.approve();
  return signing;
}

test('spends approved on two sites both land, with the worker stopped between them', async ({
  localnet,
  lightkeeper,
  site,
  openSite,
  user,
}) => {
  const first = await approved(lightkeeper, site, paddedPayment(localnet, user));
  await lightkeeper.stopWorker();
  const second = await approved(lightkeeper, await openSite(), payment(localnet, user, 2n * SOL), {
    overtakes: true,
  });
  expectLandedGuarded(world.sendWire(localnet, first));
  expectLandedGuarded(world.sendWire(localnet, second));
});

test('a retry lands, though the first attempt never does', async ({ localnet, lightkeeper, site, user }) => {
  await approved(lightkeeper, site, payment(localnet, user, 6n * SOL));
  expectLandedGuarded(
    world.sendWire(localnet, await approved(lightkeeper, site, payment(localnet, user, 6n * SOL))),
  );
});

test('what has landed or expired is no longer in flight', async ({ localnet, lightkeeper, site, user }) => {
  world.sendWire(localnet, await approved(lightkeeper, site, paddedPayment(localnet, user)));
  await approved(lightkeeper, site, paddedPayment(localnet, user));
  await approved(lightkeeper, site, payment(localnet, user), { overtakes: true });
  localnet.expireBlockhashes();
  await expect
    .poll(async () => (await outcomesOf(lightkeeper)).map(({ state }) => state))
    .toEqual(['landed', 'expired', 'expired']);
  await approved(lightkeeper, site, payment(localnet, user));
});

test('a landed signature in a sponsor’s slot does not pass for this transaction’s', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const sponsor = await world.fundedSigner(localnet);
  const other = await world.signWire(payment(localnet, sponsor), [sponsor]);
  world.sendWire(localnet, other);
  const sponsored = paddedPayment(localnet, user, SOL, { payer: sponsor });
  sponsored.set(other.subarray(1, 65), 1);
  const first = await approved(lightkeeper, site, sponsored);
  const second = await approved(lightkeeper, site, payment(localnet, user), { overtakes: true });
  expectLandedGuarded(await world.signAndSend(localnet, first, [sponsor]));
  expectLandedGuarded(world.sendWire(localnet, second));
});

test('a durable transaction is still in flight after all that a browser restart forgets', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const nonce = await world.createNonceAccount(localnet, user.address);
  const durable = await approved(lightkeeper, site, payment(localnet, user, SOL, { nonce }));
  await lightkeeper.backstage.evaluate(() =>
    Promise.all([chrome.storage.session.clear(), chrome.alarms.clearAll()]),
  );
  await lightkeeper.stopWorker();
  localnet.expireBlockhashes();
  const later = await approved(lightkeeper, site, payment(localnet, user));
  expectLandedGuarded(world.sendWire(localnet, durable));
  expectLandedGuarded(world.sendWire(localnet, later));
  await expect
    .poll(() => outcomesOf(lightkeeper), PAST_THE_ALARM)
    .toEqual([{ state: 'landed' }, { state: 'landed' }]);
});

test('a second sale says that its payment could stand in for the first one’s', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const buyer = await world.fundedSigner(localnet);
  const sale = (amount) => {
    const price = getTransferSolInstruction({ source: buyer, destination: user.address, amount });
    return filled(localnet, { payer: user }, (more) => byUnknownProgram(price, ...more));
  };
  await approved(lightkeeper, site, sale(2n * SOL));
  site.sign(sale(3n * SOL));
  await expect((await lightkeeper.nextReview()).body).toContainText(
    '3 SOL that this one brings could pay for another transaction',
  );
});
