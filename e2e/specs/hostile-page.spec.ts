import { expect } from '@playwright/test';
import { chromiumTest as test } from '../compat/arena.ts';
import { loadWith, RIDDEN, ridingTests } from '../compat/hostile/riding-suite.ts';
import { hostilePageTests } from '../compat/hostile/suite.ts';
import { mentions, pageWithWallets, payment, run } from '../compat/support.ts';
import { SOL } from '../localnet/fixtures.ts';

hostilePageTests(test);
ridingTests(test);

test('with the guard off, each of those calls does reach the wallet', async ({ arena, lightkeeper }) => {
  const { localnet, user, wallet } = arena;
  const site = await arena.open(await pageWithWallets('hostile/riding.ts'));
  await lightkeeper.setMode(site.origin, 'off');
  for (const name of RIDDEN) {
    await loadWith(arena, site, name);
    const { transaction: theft, payee } = payment(localnet, user, 99n * SOL);
    const count = await run(site.page, 'unopposed', name, {
      shown: payment(localnet, user).transaction,
      theft,
    });
    await expect
      .poll(() => wallet.received.filter((bytes) => mentions(bytes, payee)), name)
      .toHaveLength(count);
  }
});
