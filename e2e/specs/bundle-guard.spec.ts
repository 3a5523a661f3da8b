import { getTransferSolInstruction } from '@solana-program/system';
import { byUnknownProgram, solDrainer } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { resultOf } from '../harness/outcomes.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

test.use({ localnetOptions: { jito: true } });

test.beforeEach(({ lightkeeper, localnet }) => {
  const bundleGuard = { enabled: true, endpoint: localnet.url, network: 'localnet', tipLamports: '10000' };
  return lightkeeper.updateSettings((settings) => ({ ...settings, bundleGuard }));
});

async function coSigned(localnet, instruction) {
  const payer = await world.fundedSigner(localnet);
  return world.signWire(world.buildTransaction(localnet, { payer, instructions: [instruction] }), [payer]);
}

test('a co-signed transaction lands untouched, in a bundle with its guard', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const destination = world.randomAddress();
  const transaction = await coSigned(
    localnet,
    byUnknownProgram(getTransferSolInstruction({ source: user, destination, amount: SOL })),
  );
  const sending = site.signAndSend(transaction);
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText(/weaker/i);
  await review.approve();

  expect(resultOf(localnet, await sending).err).toBeNull();
  expect(wallet.received[0]).toEqual(transaction);
  expect([...localnet.chain.bundles.values()]).toMatchObject([{ signatures: { length: 2 } }]);
  expect(world.readLamports(localnet, destination)).toBe(SOL);
});

test('a co-signed sleeper fails its bundle, and is never sent alone', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const { instruction, wake } = solDrainer(localnet, user);
  const confirm = wallet.hold();
  const sending = site.signAndSend(await coSigned(localnet, instruction));
  await lightkeeper.approve();
  await expect.poll(() => wallet.received).toHaveLength(2);
  wake();
  confirm();

  await expect(sending).rejects.toThrow(/bundle/i);
  expect(localnet.calls.map(({ method }) => method)).not.toContain('sendTransaction');
  expect(world.readLamports(localnet, user.address)).toBe(10n * SOL);
});
