import { getTransferSolInstruction } from '@solana-program/system';
import { byKnownProgram } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, messageOf } from '../harness/outcomes.ts';
import { knownPayment, outcomesOf } from '../harness/requests.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

async function approved(lightkeeper, site, transaction) {
  const signing = site.sign(transaction);
  await lightkeeper.approve();
  return signing;
}

/** A floor is one instruction after the payment; a delta has a write before it and a close after. */
const usesFloor = (signed) => messageOf(signed).instructions.length === 2;

test('spends approved on two sites both land, with the worker stopped between them', async ({
  localnet,
  lightkeeper,
  site,
  openSite,
  user,
}) => {
  const first = await approved(lightkeeper, site, knownPayment(localnet, user));
  await lightkeeper.stopWorker();
  const second = await approved(lightkeeper, await openSite(), knownPayment(localnet, user, 2n * SOL));
  expectLandedGuarded(world.sendWire(localnet, first));
  expectLandedGuarded(world.sendWire(localnet, second));
});

test('a retry lands, though the first attempt never does', async ({ localnet, lightkeeper, site, user }) => {
  await approved(lightkeeper, site, knownPayment(localnet, user, 6n * SOL));
  expectLandedGuarded(
    world.sendWire(localnet, await approved(lightkeeper, site, knownPayment(localnet, user, 6n * SOL))),
  );
});

test('what has landed or expired is no longer in flight', async ({ localnet, lightkeeper, site, user }) => {
  world.sendWire(localnet, await approved(lightkeeper, site, knownPayment(localnet, user)));
  expect(usesFloor(await approved(lightkeeper, site, knownPayment(localnet, user)))).toBe(true);
  expect(usesFloor(await approved(lightkeeper, site, knownPayment(localnet, user)))).toBe(false);
  localnet.expireBlockhashes();
  await expect
    .poll(async () => (await outcomesOf(lightkeeper)).map(({ state }) => state))
    .toEqual(['landed', 'expired', 'expired']);
  expect(usesFloor(await approved(lightkeeper, site, knownPayment(localnet, user)))).toBe(true);
});

test('a landed signature in a sponsor’s slot does not pass for this transaction’s', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const sponsor = await world.fundedSigner(localnet);
  const other = await world.signWire(knownPayment(localnet, sponsor), [sponsor]);
  world.sendWire(localnet, other);
  const sponsored = knownPayment(localnet, user, SOL, { payer: sponsor });
  sponsored.set(other.subarray(1, 65), 1);
  const first = await approved(lightkeeper, site, sponsored);
  const second = await approved(lightkeeper, site, knownPayment(localnet, user));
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
  const durable = await approved(lightkeeper, site, knownPayment(localnet, user, SOL, { nonce }));
  await lightkeeper.backstage.evaluate(() =>
    Promise.all([chrome.storage.session.clear(), chrome.alarms.clearAll()]),
  );
  await lightkeeper.stopWorker();
  localnet.expireBlockhashes();
  const later = await approved(lightkeeper, site, knownPayment(localnet, user));
  expectLandedGuarded(world.sendWire(localnet, durable));
  expectLandedGuarded(world.sendWire(localnet, later));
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
    const instructions = [byKnownProgram(localnet, price)];
    return world.buildTransaction(localnet, { payer: user, instructions });
  };
  await approved(lightkeeper, site, sale(2n * SOL));
  site.sign(sale(3n * SOL));
  await expect((await lightkeeper.nextReview()).body).toContainText(
    '3 SOL that this one brings could pay for that one',
  );
});
