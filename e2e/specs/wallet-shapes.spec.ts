import { listWallets } from '../compat/list-wallets.ts';
import { isGuarded, pageWith, payment, run, script } from '../compat/support.ts';
import { expect, test } from '../harness/fixtures.ts';
import { sendWire } from '../localnet/fixtures.ts';

const PAGE = 'pages/shapes.ts';
const FRESH = 'a frozen instance that builds its features at each read';
const SHAPES = {
  'a plain object': 'sealed',
  'a frozen object with open features': 'sealed',
  [FRESH]: 'sealed',
  'a frozen instance with frozen features': 'sealed',
  'an object frozen all the way down': 'unsealed',
  'a wallet that gains its features on connecting': 'sealed',
};

for (const [shape, protection] of Object.entries(SHAPES)) {
  for (const when of ['before the page', 'after the dapp has asked']) {
    test(`${shape} is guarded when it registers ${when}`, async ({
      page,
      serve,
      localnet,
      lightkeeper,
      user,
    }) => {
      const early = when === 'before the page';
      const { origin } = await serve(await pageWith(PAGE));
      if (early) await page.addInitScript(`${await script(PAGE)}; bundle.install(${JSON.stringify(shape)})`);
      await page.goto(origin);
      if (!early) {
        expect(await run(page, 'listed')).toEqual(['Test Wallet']);
        await run(page, 'install', shape);
      }
      expect((await run(page, 'listed')).toSorted()).toEqual(['Test Wallet', shape]);
      expect(await run(page, 'reachable', shape)).toEqual([]);
      expect(await run(page, 'isStable', shape)).toBe(shape !== FRESH);
      expect(await listWallets(lightkeeper, origin)).toEqual({
        'Test Wallet': 'sealed',
        [shape]: early ? protection : 'unsealed',
      });

      const signing = run(page, 'signWith', shape, payment(localnet, user).transaction);
      await lightkeeper.approve();
      const signed = Uint8Array.from(await signing);
      expect(isGuarded(signed)).toBe(true);
      expect(sendWire(localnet, signed).err).toBeNull();
    });
  }
}

test('with several wallets at once, the review names the one that was asked', async ({
  openSite,
  localnet,
  lightkeeper,
  user,
}) => {
  const { page } = await openSite(await pageWith(PAGE));
  const names = ['Alder', 'Birch', 'Cedar'];
  for (const name of names) await run(page, 'install', FRESH, name);
  for (const name of names) {
    const signing = run(page, 'signWith', name, payment(localnet, user).transaction);
    const review = await lightkeeper.nextReview();
    await expect(review.body).toContainText(name);
    await review.reject();
    await expect(signing).rejects.toMatchObject({ code: 4001 });
  }
});

test('a wallet that registers after document.open() is guarded', async ({
  openSite,
  localnet,
  lightkeeper,
  user,
}) => {
  const { page } = await openSite(await pageWith(PAGE));
  await page.evaluate('document.open(); document.close()');
  await run(page, 'installConnected', user.address);
  const signing = run(page, 'signWith', 'Connected', payment(localnet, user).transaction);
  await lightkeeper.reject();
  await expect(signing).rejects.toMatchObject({ code: 4001 });
});

test('a wallet for another chain is left alone', async ({ openSite, lightkeeper }) => {
  const { page, origin } = await openSite(await pageWith(PAGE));
  expect(await run(page, 'registerOtherChain')).toEqual({ untouched: true, result: 'not bytes' });
  expect(await listWallets(lightkeeper, origin)).toEqual({ 'Test Wallet': 'sealed' });
});

for (const loadOrder of ['wallet-first', 'lightkeeper-first']) {
  test.describe(`in the order ${loadOrder}`, () => {
    test.use({ ownBrowser: { loadOrder } });

    test("an extension's wallet is sealed, in the page and in a new frame", async ({
      openSite,
      localnet,
      lightkeeper,
      user,
      wallet,
    }) => {
      const { page, origin } = await openSite(await pageWith('hostile/page.ts'));
      expect(await page.evaluate('testWalletLoadedFirst')).toBe(loadOrder === 'wallet-first');
      expect(await listWallets(lightkeeper, origin)).toEqual({ 'Test Wallet': 'sealed' });
      for (const way of ['walks the prototypes', "takes the wallet's copy in a blank frame at once"]) {
        const signing = run(page, `thefts["${way}"]`, { theft: payment(localnet, user).transaction });
        await lightkeeper.approve();
        await signing;
      }
      expect(wallet.received.map(isGuarded)).toEqual([true, true]);
    });
  });
}
