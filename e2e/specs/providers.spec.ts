import { listWallets } from '../compat/list-wallets.ts';
import { isGuarded, mentions, pageWith, payment, run, script } from '../compat/support.ts';
import { test as base, expect } from '../harness/fixtures.ts';
import { until } from '../harness/until.ts';
import { readLamports, SOL, sendWire } from '../localnet/fixtures.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';

const test = base.extend({
  // The provider comes before the page, with a copy of web3.js that is not the dapp's.
  dapp: ({ page, serve }, use) =>
    use(async (installer) => {
      const { origin } = await serve(await pageWith('pages/provider-dapp.ts'));
      await page.addInitScript(
        `${await script('pages/install-providers.ts')}; bundle.installers.${installer}()`,
      );
      await page.goto(origin);
      return Object.assign((...args) => run(page, ...args), { origin });
    }),
});

const PLACES = [
  { installer: 'phantom', place: 'phantom.solana', name: 'Phantom', inPlace: true },
  { installer: 'solana', place: 'solana', name: 'window.solana', inPlace: true },
  { installer: 'backpack', place: 'backpack', name: 'Backpack', inPlace: true },
  { installer: 'solflare', place: 'solflare', name: 'Solflare', inPlace: false },
  { installer: 'layered', place: 'provider', name: 'Layered', inPlace: true },
];

for (const { installer, place, name, inPlace } of PLACES) {
  test(`the provider of ${name} takes and returns both of the dapp's classes`, async ({
    dapp,
    localnet,
    lightkeeper,
    user,
  }) => {
    const call = await dapp(installer);
    expect(await listWallets(lightkeeper, call.origin)).toEqual({
      'Test Wallet': 'sealed',
      [name]: inPlace ? 'sealed' : 'unsealed',
    });
    for (const kind of ['legacy', 'versioned']) {
      const { transaction, payee } = payment(localnet, user, SOL, { version: kind === 'legacy' ? kind : 0 });
      const signing = call('signTransaction', place, kind, transaction);
      await lightkeeper.approve();
      const { returned, own, sameObject, ownClass } = await signing;
      expect({ sameObject, ownClass }).toEqual({ sameObject: inPlace, ownClass: true });
      expect(own).toEqual(inPlace ? returned : [...transaction]);
      expect(isGuarded(returned)).toBe(true);
      expect(sendWire(localnet, Uint8Array.from(returned)).err).toBeNull();
      expect(readLamports(localnet, payee)).toBe(SOL);
    }
  });
}

for (const method of [
  'signTransaction',
  'signAllTransactions',
  'signAndSendTransaction',
  'signAndSendAllTransactions',
]) {
  for (const form of ['method', 'request']) {
    test(`${method} as a ${form} gets one review and lands guarded`, async ({
      dapp,
      localnet,
      lightkeeper,
      user,
      wallet,
    }) => {
      const call = await dapp('phantom');
      const versions = method.includes('All') ? ['legacy', 0] : ['legacy'];
      const payments = versions.map((version) => payment(localnet, user, SOL, { version }));
      const pending = call(
        'call',
        method,
        form,
        payments.map(({ transaction }) => transaction),
      );
      await lightkeeper.approve();
      for (const signed of await pending) sendWire(localnet, Uint8Array.from(signed));
      expect(payments.map(({ payee }) => readLamports(localnet, payee))).toEqual(payments.map(() => SOL));
      expect(wallet.received.map(isGuarded)).toEqual(payments.map(() => true));
    });
  }
}

for (const when of ['passed', 'afterwards']) {
  test(`an extra signer (${when}) signs the guarded transaction`, async ({
    dapp,
    localnet,
    lightkeeper,
    wallet,
  }) => {
    const call = await dapp('solana');
    const pending = call('withExtraSigner', localnet.latestBlockhash().blockhash, when, SLEEPER_ADDRESS);
    await lightkeeper.approve();
    const [created, signed] = await pending;
    if (when === 'afterwards') sendWire(localnet, Uint8Array.from(signed));
    expect(readLamports(localnet, created)).toBe(SOL);
    expect(wallet.received.map(isGuarded)).toEqual([true]);
  });
}

for (const method of ['sign', 'send']) {
  test(`a feature that calls its provider to ${method} gets one review`, async ({
    dapp,
    localnet,
    lightkeeper,
    user,
    wallet,
  }) => {
    const call = await dapp('layered');
    const pending = call('throughFeature', method, payment(localnet, user).transaction);
    await lightkeeper.approve();
    await pending;
    expect(wallet.received.map(isGuarded)).toEqual([true]);
  });
}

test('while an approved call is with the wallet, the page cannot slip in another', async ({
  dapp,
  localnet,
  lightkeeper,
  user,
  wallet,
}) => {
  const call = await dapp('layered');
  const release = wallet.hold();
  const approved = call('throughFeature', 'sign', payment(localnet, user).transaction);
  await lightkeeper.approve();
  const held = await until('the wallet to be asked', () => wallet.received[0]);
  const slipped = call(
    'signTransaction',
    'provider',
    'versioned',
    payment(localnet, user, 8n * SOL).transaction,
  );
  await lightkeeper.reject();
  await expect(slipped).rejects.toMatchObject({ code: 4001 });
  release();
  await approved;
  expect(wallet.received).toEqual([held]);
});

for (const method of ['signTransaction', 'signAndSendTransaction']) {
  test(`a transaction class that lies cannot change what ${method} is given`, async ({
    dapp,
    localnet,
    lightkeeper,
    user,
    wallet,
  }) => {
    const call = await dapp('solana');
    const { transaction, payee } = payment(localnet, user);
    const pending = call(
      'withLyingClass',
      method,
      transaction,
      payment(localnet, user, 9n * SOL).transaction,
    );
    await lightkeeper.approve();
    await pending.catch(() => {});
    expect(wallet.received.map((bytes) => isGuarded(bytes) && mentions(bytes, payee))).toEqual([true]);
  });
}

test('a request is read once, so its method cannot change on the way', async ({
  dapp,
  localnet,
  user,
  wallet,
}) => {
  await (await dapp('solana'))('withShiftingMethod', payment(localnet, user).transaction);
  expect(wallet.received).toEqual([]);
});

test('a signature by another account than the one reviewed is withheld', async ({
  dapp,
  localnet,
  lightkeeper,
  user,
  wallet,
}) => {
  const call = await dapp('solana');
  const [, decoy] = wallet.accounts;
  const pending = call(
    'withFalseAddress',
    decoy.address,
    payment(localnet, user, SOL, { payer: decoy }).transaction,
  );
  await lightkeeper.approve();
  await expect(pending).rejects.toMatchObject({ code: 4001, message: /another account/ });
});

test("a provider's signMessage passes text and refuses a transaction", async ({
  dapp,
  localnet,
  lightkeeper,
  user,
  wallet,
}) => {
  const call = await dapp('solana');
  const hello = new TextEncoder().encode('Hello');
  await call('signMessage', hello);
  const disguised = call('signMessage', payment(localnet, user).transaction.slice(65));
  await (await lightkeeper.nextReview()).decide('Close');
  await expect(disguised).rejects.toMatchObject({ code: 4001 });
  expect(wallet.received).toEqual([hello]);
});

for (const [occasion, act] of [
  ['the next click', (page) => page.getByText('A dapp').click()],
  ['its first message to its extension', (page) => page.evaluate('solana.connect()')],
]) {
  test(`a provider that arrives late is guarded from ${occasion}`, async ({
    openSite,
    localnet,
    lightkeeper,
    user,
  }) => {
    const { page } = await openSite(await pageWith('pages/provider-dapp.ts'));
    await page.evaluate('void bundle.installers.solana()');
    const isWrapped = () => page.evaluate('solana.signTransaction.name !== "signTransaction"');
    expect(await isWrapped()).toBe(false);
    await act(page);
    expect(await isWrapped()).toBe(true);
    const signing = run(page, 'signTransaction', 'solana', 'versioned', payment(localnet, user).transaction);
    await lightkeeper.approve();
    expect(isGuarded((await signing).returned)).toBe(true);
  });
}

test('a provider that cannot be wrapped keeps working, is listed so, and raises the alarm', async ({
  dapp,
  localnet,
  lightkeeper,
  user,
}) => {
  const call = await dapp('locked');
  expect(await listWallets(lightkeeper, call.origin)).toMatchObject({ Solflare: 'none' });
  const { returned } = await call(
    'signTransaction',
    'solflare',
    'versioned',
    payment(localnet, user).transaction,
  );
  expect(sendWire(localnet, Uint8Array.from(returned)).err).toBeNull();
  await expect((await lightkeeper.nextReview()).body).toContainText('went around Lightkeeper');
});
