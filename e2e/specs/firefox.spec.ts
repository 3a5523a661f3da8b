import { expect } from '@playwright/test';
import { withSite } from '../../src/settings/sites.ts';
import { actionTests } from '../compat/actions.ts';
import { firefoxTest as test } from '../compat/arena.ts';
import { ridingTests } from '../compat/hostile/riding-suite.ts';
import { hostilePageTests } from '../compat/hostile/suite.ts';
import { levelTests } from '../compat/levels.ts';
import { isGuarded, pageWith, payment, run } from '../compat/support.ts';
import { solDrainer } from '../harness/drainer.ts';
import { expectStopped } from '../harness/outcomes.ts';
import { useList } from '../harness/phishing.ts';
import { serve } from '../harness/serve.ts';
import { buildTransaction, readLamports, SOL, sendWire } from '../localnet/fixtures.ts';

function sleeperClaim(localnet, user) {
  const drainer = solDrainer(localnet, user, 4n * SOL);
  return {
    ...drainer,
    transaction: buildTransaction(localnet, { payer: user, instructions: [drainer.instruction] }),
  };
}

for (const loadOrder of ['wallet-first', 'lightkeeper-first']) {
  test.describe(`Firefox, in the order ${loadOrder}:`, () => {
    test.use({ loadOrder });

    test('a sleeper robs an unguarded user, and fails on chain for a guarded one', async ({
      arena,
      firefox,
    }) => {
      const { localnet, user } = arena;
      const site = await arena.open();
      expect(await site.page.evaluate('testWalletLoadedFirst')).toBe(loadOrder === 'wallet-first');

      await firefox.useLocalnet(localnet.url, (settings) => withSite(settings, site.origin, { mode: 'off' }));
      const unguarded = sleeperClaim(localnet, user);
      const signed = await site.sign(unguarded.transaction);
      unguarded.wake();
      expect(sendWire(localnet, signed).err).toBeNull();
      expect(readLamports(localnet, unguarded.thief)).toBe(4n * SOL);

      await firefox.useLocalnet(localnet.url);
      const guarded = sleeperClaim(localnet, user);
      const signing = site.sign(guarded.transaction);
      await arena.press('Approve');
      guarded.wake();
      expectStopped(sendWire(localnet, await signing));
      expect(readLamports(localnet, guarded.thief)).toBe(0n);
    });

    test('an honest payment lands guarded', async ({ arena }) => {
      const site = await arena.open();
      const { transaction, payee } = payment(arena.localnet, arena.user);
      const sending = site.signAndSend(transaction);
      await arena.press('Approve');
      await sending;
      expect(readLamports(arena.localnet, payee)).toBe(SOL);
      expect(arena.wallet.received.map(isGuarded)).toEqual([true]);
    });

    if (loadOrder === 'wallet-first') hostilePageTests(test);
    else ridingTests(test);
  });
}

test.describe('Firefox:', () => {
  test.use({ loadOrder: 'lightkeeper-first' });

  levelTests(test);
  actionTests(test, 'firefox');

  test("a provider signs the dapp's own object in place", async ({ arena }) => {
    const { page } = await arena.open(await pageWith('pages/provider-dapp.ts'));
    await page.evaluate('bundle.installers.solana(), dispatchEvent(new Event("solana#initialized"))');
    const { transaction } = payment(arena.localnet, arena.user, SOL, { version: 'legacy' });
    const signing = run(page, 'signTransaction', 'solana', 'legacy', transaction);
    await arena.press('Approve');
    const { own } = await signing;
    expect(isGuarded(own)).toBe(true);
    expect(sendWire(arena.localnet, Uint8Array.from(own)).err).toBeNull();
  });

  test('a site on a phishing list is red for a message and for a transaction', async ({ arena, firefox }) => {
    const server = await serve({ '/list.json': '["127.0.0.1"]' });
    await useList(firefox.backstage, `${server.origin}/list.json`).finally(server.close);
    try {
      const site = await arena.open();
      const { transaction } = payment(arena.localnet, arena.user);
      for (const ask of [() => site.signMessage(Uint8Array.of(1)), () => site.sign(transaction)]) {
        const asking = ask();
        await expect.poll(arena.reviewText).toContain('Known phishing site');
        await arena.press('Reject');
        await expect(asking).rejects.toMatchObject({ code: 4001 });
        await expect.poll(arena.reviewText).toBe('');
      }
    } finally {
      await firefox.backstage.evaluate(`browser.storage.local.remove('phishing.1')`);
    }
  });

  test('removing the extension rejects the waiting call and those that follow', async ({
    arena,
    firefox,
    browsers,
  }) => {
    const site = await arena.open();
    const { transaction } = payment(arena.localnet, arena.user);
    const waiting = site.sign(transaction);
    await expect.poll(arena.reviewText).toContain('Approve');
    browsers.spoil();
    await firefox.uninstall();
    await expect(waiting).rejects.toMatchObject({ code: 4001 });
    await expect(site.sign(transaction)).rejects.toMatchObject({ code: 4001 });
    expect(arena.wallet.received).toEqual([]);
  });
});
