import { getTransferSolInstruction, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { solDrainer } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, expectStopped } from '../harness/outcomes.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

async function durable(localnet, payer, instruction) {
  const nonce = await world.createNonceAccount(localnet, payer.address);
  return world.buildTransaction(localnet, { payer, nonce, instructions: [instruction] });
}

test('holding a durable transaction until a deposit arrives steals it only when unguarded', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const { instruction, thief, wake } = solDrainer(localnet, user, 5n * SOL);
  const signing = site.sign(await durable(localnet, user, instruction));
  await lightkeeper.approve();
  const guarded = await signing;
  await lightkeeper.setMode(site.origin, 'off');
  const unguarded = await site.sign(await durable(localnet, user, instruction));

  localnet.expireBlockhashes();
  world.fund(localnet, user.address, 20n * SOL);
  wake();
  expectStopped(world.sendWire(localnet, guarded));
  expect(world.readLamports(localnet, thief)).toBe(0n);
  expect(world.sendWire(localnet, unguarded).err).toBeNull();
  expect(world.readLamports(localnet, thief)).toBe(5n * SOL);
});

test('a durable transaction expires after 10 minutes, unless the user gives it longer', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  const signed = [];
  for (const expiry of [null, '1 hour']) {
    const payment = getTransferSolInstruction({
      source: user,
      destination: world.randomAddress(),
      amount: SOL,
    });
    const signing = site.sign(await durable(localnet, user, payment));
    const review = await lightkeeper.nextReview();
    const choice = review.page.getByLabel('Expires after');
    await expect(choice.locator(':checked')).toHaveText('10 minutes');
    if (expiry) {
      await choice.selectOption({ label: expiry });
      await expect(choice.locator(':checked')).toHaveText(expiry);
    }
    await review.approve();
    signed.push(await signing);
  }

  localnet.expireBlockhashes();
  localnet.advance({ seconds: 11 * 60 });
  expectStopped(world.sendWire(localnet, signed[0]));
  const landed = world.sendWire(localnet, signed[1]);
  expectLandedGuarded(landed);
  expect(landed.logs[0]).toBe(`Program ${SYSTEM_PROGRAM_ADDRESS} invoke [1]`);
  expect(world.readLamports(localnet, user.address)).toBe(9n * SOL - 10_000n);
});
