import { solDrainer } from '../harness/drainer.ts';
import { expect, test } from '../harness/fixtures.ts';
import { REJECTION, resultOf } from '../harness/outcomes.ts';
import { outcomesOf, payment } from '../harness/requests.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

test.use({ localnetOptions: { jito: true } });

test.beforeEach(({ lightkeeper, localnet }) => {
  const bundleGuard = { enabled: true, endpoint: localnet.url, network: 'localnet', tipLamports: '10000' };
  return lightkeeper.updateSettings((settings) => ({ ...settings, bundleGuard }));
});

async function coSigned(localnet, user, plan = {}) {
  const payer = await world.fundedSigner(localnet);
  return world.signWire(payment(localnet, user, SOL, { payer, ...plan }), [payer]);
}

const methodsOf = ({ calls }) => calls.map(({ method }) => method);

test('when the block engine refuses, nothing is sent another way, and the page learns no endpoint', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  localnet.injectFault({ kind: 'forbidden', method: 'sendBundle' });
  const sending = site.signAndSend(await coSigned(localnet, user));
  await lightkeeper.approve();
  await expect(sending).rejects.toMatchObject(REJECTION);
  await expect(sending).rejects.not.toThrow('127.0.0.1');
  await expect((await lightkeeper.nextReview()).page.getByRole('alert')).toContainText('127.0.0.1');
  expect(methodsOf(localnet)).not.toContain('sendTransaction');
  expect(world.readLamports(localnet, user.address)).toBe(10n * SOL);
});

test('a worker stopped while the bundle is on its way gives the signature only once it has landed', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  localnet.injectFault({ kind: 'hang', method: 'sendBundle', times: 1 });
  const sending = site.signAndSend(await coSigned(localnet, user));
  await lightkeeper.approve();
  await expect.poll(() => methodsOf(localnet)).toContain('sendBundle');
  await lightkeeper.stopWorker();
  expect(resultOf(localnet, await sending).err).toBeNull();
  expect(world.readLamports(localnet, user.address)).toBeGreaterThan(8n * SOL);
  await expect.poll(() => outcomesOf(lightkeeper)).toEqual([{ state: 'landed' }]);
});

test('a wallet that strips the second transaction’s assertions gets no bundle sent', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  wallet.behave({ stripGuard: true });
  const sending = site.signAndSend(await coSigned(localnet, user));
  await lightkeeper.approve();
  await expect(sending).rejects.toMatchObject(REJECTION);
  expect(methodsOf(localnet)).not.toContain('sendBundle');
});

test('a bundle that its guard failed is listed as stopped, with no fee paid', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const { instruction, wake } = solDrainer(localnet, user);
  const release = wallet.hold();
  const sending = site.signAndSend(await coSigned(localnet, user, { instructions: [instruction] }));
  await lightkeeper.approve();
  wake();
  release();
  await expect(sending).rejects.toMatchObject(REJECTION);
  expect(await outcomesOf(lightkeeper)).toMatchObject([{ state: 'stopped', onChain: false }]);
});

test('a transaction that the dapp would send itself is offered no bundle', async ({
  localnet,
  lightkeeper,
  site,
  user,
}) => {
  site.sign(await coSigned(localnet, user));
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Not guarded')).toBeVisible();
  await expect(review.button('Approve')).toBeDisabled();
});
