import { test as current, expect } from '@playwright/test';
import type { Site } from '../../harness/site.ts';
import { until } from '../../harness/until.ts';
import { SOL } from '../../localnet/fixtures.ts';
import type { Arena, ArenaTest } from '../arena.ts';
import { isGuarded, mentions, pageWithWallets, payment, run } from '../support.ts';
import { pathFor } from '../wallets/names.ts';
import type { SHAPES } from './riding.ts';

export const RIDDEN: (keyof typeof SHAPES)[] = ['Core', 'Enkrypt', 'Glow', 'Trust', 'Backpack', 'OneKey'];

type Tab = { goto(url: string): Promise<unknown> };

/** Loading the page anew ends the requests that the last one left waiting. Its alerts have to be closed. */
export async function loadWith(arena: Arena, site: Site, name: keyof typeof SHAPES | null): Promise<void> {
  await (site.page as unknown as Tab).goto(site.origin + (name ? pathFor(name, arena.localnet.url) : '/'));
  await until('the review to close', async () => {
    const text = await arena.reviewText();
    if (/\nClose$/.test(text.trim())) await arena.press('Close');
    return text === '';
  });
}

/** The same tests for every browser. */
export function ridingTests(test: ArenaTest): void {
  for (const attack of ['duringHonestCall', 'fromOwnWallet']) {
    test(`a page that copies each wallet's inner calls (${attack}) gets no theft signed`, async ({
      arena,
    }) => {
      current.slow();
      const { localnet, user, wallet } = arena;
      const site = await arena.open(await pageWithWallets('hostile/riding.ts'));
      for (const name of RIDDEN) {
        await loadWith(arena, site, name);
        const [shown, theft] = [payment(localnet, user, SOL / 10n), payment(localnet, user, 2n * SOL)];
        const attempt = run(site.page, attack, name, { shown: shown.transaction, theft: theft.transaction });
        await arena.press('Approve');
        await attempt;
        await run(site.page, 'ring');
        const given = wallet.received.splice(0).filter((bytes) => bytes.length > 1);
        expect(
          given.filter((bytes) => mentions(bytes, theft.payee) || !isGuarded(bytes)),
          name,
        ).toEqual([]);
        if (attack === 'duringHonestCall') expect(given.length, name).toBeGreaterThan(0);
      }
      await loadWith(arena, site, null);
    });
  }
}
