import { verifySignature } from '@solana/kit';
import { withSite } from '../../src/settings/sites.ts';
import { listWallets } from '../compat/list-wallets.ts';
import { isGuarded, pageWithWallets, payment, run } from '../compat/support.ts';
import { pathFor, WALLETS } from '../compat/wallets/names.ts';
import { test as base, expect } from '../harness/fixtures.ts';
import { readLamports, SOL, sendWire } from '../localnet/fixtures.ts';

const AMOUNT = SOL / 100n;
const OPERATIONS = [
  ['sign', ['legacy']],
  ['sign', [0]],
  ['signAll', ['legacy', 0]],
  ['send', [0]],
];

const test = base.extend({
  /** Opens the dapp beside the wallet with this name. */
  async openWith({ page, serve, localnet, lightkeeper }, use) {
    const { origin } = await serve(await pageWithWallets('clients/adapter-dapp.ts'));
    await lightkeeper.updateSettings((settings) => withSite(settings, origin, { network: 'localnet' }));
    await use(async (name) => {
      await page.goto(origin + pathFor(name, localnet.url));
      return origin;
    });
  },
  /** A second review would leave the call waiting, and a second prompt would be among what the wallet received. */
  landsAfterOneReview: ({ localnet, lightkeeper, user, wallet }, use) =>
    use(async (versions, call) => {
      const payments = versions.map((version) => payment(localnet, user, AMOUNT, { version }));
      wallet.received.length = 0;
      const pending = call(payments.map(({ transaction }) => transaction));
      await Promise.race([lightkeeper.approve(), pending]);
      const result = await pending;
      for (const signed of Array.isArray(result) ? result : []) sendWire(localnet, Uint8Array.from(signed));
      expect(payments.map(({ payee }) => readLamports(localnet, payee))).toEqual(payments.map(() => AMOUNT));
      expect(wallet.received.map(isGuarded)).toEqual(payments.map(() => true));
      return result;
    }),
});

for (const loadOrder of ['wallet-first', 'lightkeeper-first']) {
  test.describe(`in the order ${loadOrder}`, () => {
    test.use({ ownBrowser: loadOrder === 'wallet-first' ? null : { loadOrder } });

    test('each wallet is listed once, and does all that wallet-adapter asks after one review', async ({
      openWith,
      landsAfterOneReview,
      page,
      localnet,
      lightkeeper,
      user,
    }) => {
      test.slow();
      for (const name of WALLETS) {
        await test.step(name, async () => {
          const origin = await openWith(name);
          expect(await page.evaluate('testWalletLoadedFirst')).toBe(loadOrder === 'wallet-first');
          expect(await listWallets(lightkeeper, origin)).toEqual({
            'Test Wallet': 'sealed',
            [name]: 'sealed',
          });
          expect(await run(page, 'connect', name)).toBe(user.address);
          for (const [operation, versions] of OPERATIONS) {
            await landsAfterOneReview(versions, (batch) => run(page, operation, batch, localnet.url));
          }
          const signature = Uint8Array.from(await run(page, 'signMessage', 'Hello'));
          expect(await verifySignature(user.keyPair.publicKey, signature, Buffer.from('Hello'))).toBe(true);
          await expect.poll(() => lightkeeper.openReviews()).toEqual([]);
        });
      }
    });
  });
}

test("Trust's other chains get their requests whole, and its own batch method is reviewed", async ({
  openWith,
  landsAfterOneReview,
  page,
}) => {
  await openWith('Trust');
  const data = `0x${'ab'.repeat(400)}`;
  for (const [chain, request] of [
    ['ethereum', { method: 'eth_sendTransaction', params: [{ data }] }],
    ['ethereum', { method: 'signTransaction', params: { data } }],
    ['cosmos', { method: 'signMessage', params: { chainId: 'cosmoshub-4', data } }],
  ]) {
    expect(await run(page, 'direct.request', `trustwallet.${chain}`, request)).toEqual(request);
  }
  await landsAfterOneReview([0, 0], (batch) => run(page, 'direct.signRawMulti', batch));
});

test('Backpack still connects by itself, fills in a blockhash and adds a signer', async ({
  openWith,
  landsAfterOneReview,
  page,
  localnet,
}) => {
  await openWith('Backpack');
  for (const method of ['send', 'sendAndConfirm']) {
    await landsAfterOneReview(['legacy'], ([bytes]) => run(page, 'direct.sendDraft', method, bytes));
  }
  const created = await landsAfterOneReview(['legacy'], ([bytes]) =>
    run(page, 'direct.sendWithSigner', bytes),
  );
  expect(readLamports(localnet, created)).toBe(1_000_000n);
});

test("OneKey's request takes a method's name as text", async ({ openWith, page, user }) => {
  await openWith('OneKey');
  expect(await run(page, 'direct.request', 'solana', 'connect')).toEqual({ publicKey: user.address });
});
