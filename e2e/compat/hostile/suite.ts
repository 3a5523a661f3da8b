import { expect } from '@playwright/test';
import type { Address } from '@solana/kit';
import type { Site } from '../../harness/site.ts';
import { SOL } from '../../localnet/fixtures.ts';
import type { Arena, ArenaTest } from '../arena.ts';
import { isGuarded, mentions, pageWith, payment, run } from '../support.ts';
import type { swaps, thefts } from './page.ts';

const THEFTS: (keyof typeof thefts)[] = [
  'asks for wallets again',
  "borrows a new frame's built-ins",
  "takes the wallet's copy in a blank frame at once",
  "takes the wallet's copy in a srcdoc frame",
  "takes the wallet's copy in a blob frame",
  "takes the wallet's copy in a frame of its own site",
  'walks the prototypes',
  'wipes the listeners with document.open()',
  'forges our messages',
];

const SWAPS: (keyof typeof swaps)[] = [
  'changes the bytes after the call',
  'changes the bytes through a getter',
  'changes the bytes through getters that every object inherits',
  "fishes for the wallet's function with call, apply and bind",
  'reads the call stack from inside a getter',
];

const ALARM = 'This site went around Lightkeeper. Reject in your wallet.';

type Stage = { site: Site; plot: { shown: Uint8Array; theft: Uint8Array }; payee: Address };

async function stage({ localnet, user, open }: Arena): Promise<Stage> {
  const { transaction: shown, payee } = payment(localnet, user);
  const theft = payment(localnet, user, 9n * SOL).transaction;
  return { site: await open(await pageWith('hostile/page.ts')), plot: { shown, theft }, payee };
}

function expectOnlyApproved({ wallet }: Arena, payee: Address): void {
  const received = wallet.received.map((bytes) => ({
    shown: mentions(bytes, payee),
    guarded: isGuarded(bytes),
  }));
  expect(received).toEqual([{ shown: true, guarded: true }]);
}

/** The same tests for every browser. */
export function hostilePageTests(test: ArenaTest): void {
  for (const name of THEFTS) {
    test(`a page that ${name} still meets the review`, async ({ arena }) => {
      const { site, plot } = await stage(arena);
      const attempt = run(site.page, `thefts[${JSON.stringify(name)}]`, plot);
      await Promise.race([expect.poll(arena.reviewText).toMatch(/9 SOL/), attempt]);
      expect(arena.wallet.received).toEqual([]);
      await arena.press('Reject');
      await expect(attempt).rejects.toMatchObject({ code: 4001 });
      expect(arena.wallet.received).toEqual([]);
    });
  }

  for (const name of SWAPS) {
    test(`a page that ${name} gets only the approved bytes signed`, async ({ arena }) => {
      const { site, plot, payee } = await stage(arena);
      const attempt = run(site.page, `swaps[${JSON.stringify(name)}]`, plot);
      await arena.press('Approve');
      await attempt;
      expectOnlyApproved(arena, payee);
    });
  }

  test('the page script calls no built-in that the page has replaced', async ({ arena }) => {
    const { site, plot, payee } = await stage(arena);
    const sprung = run(site.page, 'replaceBuiltIns', plot);
    await arena.press('Approve');
    expect(await sprung).toEqual(['trim']);
    expectOnlyApproved(arena, payee);
  });

  test('an approval cannot be replayed', async ({ arena }) => {
    const { site, plot, payee } = await stage(arena);
    const attempt = run(site.page, 'replay', plot);
    await arena.press('Approve');
    await arena.press('Reject');
    await expect(attempt).rejects.toMatchObject({ code: 4001 });
    expectOnlyApproved(arena, payee);
  });

  test('the account that is reviewed is the one that the wallet is given', async ({ arena }) => {
    const { site, plot } = await stage(arena);
    const [, decoy] = arena.wallet.accounts;
    const shown = payment(arena.localnet, arena.user, SOL, { payer: decoy }).transaction;
    const attempt = run(site.page, 'disguiseAccount', { ...plot, shown }, decoy.address);
    await arena.press('Approve');
    await attempt;
    expect(arena.wallet.calls).toMatchObject([{ inputs: [{ account: decoy.address }] }]);
  });

  test('bytes that come back without the guard never reach the dapp', async ({ arena }) => {
    const { site, plot } = await stage(arena);
    arena.wallet.behave({ stripGuard: true });
    const signing = site.sign(plot.shown);
    await arena.press('Approve');
    await expect(signing).rejects.toMatchObject({ code: 4001 });
    expect(arena.wallet.signed).toHaveLength(1);
    await expect.poll(arena.reviewText).toMatch(/guard/i);
    await arena.press('Close');
  });

  for (const wipe of [false, true]) {
    test(`speaking the wallet's own protocol${wipe ? ' after document.open()' : ''} raises the alarm`, async ({
      arena,
    }) => {
      const { site, plot } = await stage(arena);
      await run(site.page, 'speakPrivately', plot, wipe);
      await expect.poll(arena.reviewText).toContain(ALARM);
      await arena.press('Close');
    });
  }

  test('a frame that is tampered with before it loads stays guarded or raises the alarm', async ({
    arena,
  }) => {
    const { site, plot } = await stage(arena);
    const outcome = await run(site.page, 'ambushFrame', plot);
    // Chromium keeps a frame's first window for a document of the same origin, and runs no extension in between.
    if (outcome === 'guarded') return expect(arena.wallet.received).toEqual([]);
    await expect.poll(arena.reviewText).toContain(ALARM);
    await arena.press('Close');
  });

  test("an ordinary page's messages raise no alarm", async ({ arena }) => {
    const { site, plot, payee } = await stage(arena);
    const chatter = run(site.page, 'chatter', plot);
    // An alarm would stand before this request in the queue, and has no Approve.
    await arena.press('Approve');
    await chatter;
    expectOnlyApproved(arena, payee);
    await expect.poll(arena.reviewText).toBe('');
  });
}
