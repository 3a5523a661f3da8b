import { getAddressEncoder, getTransactionDecoder, verifySignature } from '@solana/kit';
import { payment } from '../compat/support.ts';
import { expect, test } from '../harness/fixtures.ts';
import { SOL } from '../localnet/fixtures.ts';

const encode = (text) => new TextEncoder().encode(text);

test('browsing, connecting and signing ordinary messages never wake the worker', async ({
  openSite,
  lightkeeper,
  localnet,
  user,
}) => {
  const session = await lightkeeper.context.newCDPSession(lightkeeper.backstage);
  let states = [];
  session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
    const ours = versions.filter(({ scriptURL }) => scriptURL.startsWith(lightkeeper.url('')));
    states.push(...ours.map(({ runningStatus }) => runningStatus));
  });
  await session.send('ServiceWorker.enable');
  // The set-up wrote settings, and a change to storage that is still on its way starts the worker again.
  await expect(async () => {
    await lightkeeper.stopWorker();
    await lightkeeper.backstage.waitForTimeout(1_000);
    expect(states.at(-1)).toBe('stopped');
  }).toPass();
  states = [];

  const site = await openSite();
  const message = encode('Welcome');
  expect(await verifySignature(user.keyPair.publicKey, await site.signMessage(message), message)).toBe(true);
  await site.signIn({});
  await site.signIn({ domain: new URL(site.origin).host });
  const requiredSigners = [getAddressEncoder().encode(user.address)];
  await site.call('signOffchainMessage', [{ messageVersion: 1, message: 'Welcome', requiredSigners }]);
  expect(states).toEqual([]);

  site.sign(payment(localnet, user).transaction);
  await expect.poll(() => states).toContain('running');
});

for (const version of ['legacy', 0, 1]) {
  test(`a message that is really a ${version} transaction is refused, with the reason`, async ({
    site,
    localnet,
    lightkeeper,
    user,
    wallet,
  }) => {
    const { messageBytes } = getTransactionDecoder().decode(
      payment(localnet, user, SOL, { version }).transaction,
    );
    const inputs = [{ message: encode('Welcome') }, { message: Uint8Array.from(messageBytes) }];
    const signing = site.call('signMessage', inputs);
    const review = await lightkeeper.nextReview();
    await expect(review.body).toContainText('really a transaction');
    await review.decide('Close');
    await expect(signing).rejects.toMatchObject({ code: 4001 });
    expect(wallet.calls).toEqual([]);
  });
}

const SIGN_INS = {
  signIn: (site) => site.signIn({ domain: 'bank.example' }),
  signMessage: (site) =>
    site.signMessage(encode('bank.example wants you to sign in with your Solana account:\n')),
};

for (const [method, signIn] of Object.entries(SIGN_INS)) {
  test(`a sign-in for another domain through ${method} waits behind a warning`, async ({
    site,
    lightkeeper,
    wallet,
  }) => {
    const refused = signIn(site);
    const warning = await lightkeeper.nextReview();
    await expect(warning.body).toContainText('bank.example');
    await warning.reject();
    await expect(refused).rejects.toMatchObject({ code: 4001 });
    expect(wallet.calls).toEqual([]);

    const allowed = signIn(site);
    const again = await lightkeeper.nextReview();
    await again.acknowledge();
    await again.decide('Sign in anyway');
    await allowed;
    expect(wallet.calls).toMatchObject([{ method }]);
  });
}
