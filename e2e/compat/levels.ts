import { expect } from '@playwright/test';
import { solDrainer } from '../harness/drainer.ts';
import { expectLandedGuarded, expectStopped } from '../harness/outcomes.ts';
import {
  crowdedTrade,
  knownTrade,
  memoLogin,
  pickyPayment,
  pickyTrade,
  siteGuarded,
} from '../level-scenes.ts';
import { readLamports, SOL, sendWire } from '../localnet/fixtures.ts';
import { approval, build, coSigned, pay, swap, unguardable } from '../review-scenes.ts';
import type { Arena, ArenaTest } from './arena.ts';

/** The colour is read as painted: amber has much more green than blue in it, and red has not. */
const LOOK = `(() => {
  const title = document.querySelector('.banner h2');
  const [r, g, b] = getComputedStyle(title).color.match(/\\d+/g).map(Number);
  const enabled = [...document.querySelectorAll('.actions button:enabled')].map((it) => it.textContent);
  return {
    title: title.textContent,
    colour: g > r ? 'green' : g - b > 40 ? 'amber' : 'red',
    tick: document.querySelector('input[type=checkbox]') !== null,
    enabled,
  };
})()`;

type Look = { title: string; colour: string; tick: boolean; enabled: string[] };

const GREEN: Look = { title: 'Guarded', colour: 'green', tick: false, enabled: ['Reject', 'Approve'] };
const amber = (button: string): Look => ({
  title: 'Known programs only',
  colour: 'amber',
  tick: false,
  enabled: ['Reject', button],
});
const red = (title: string): Look => ({ title, colour: 'red', tick: true, enabled: ['Reject'] });

function expectLook({ inReview }: Arena, look: Look): Promise<void> {
  return expect.poll(() => inReview(LOOK)).toEqual(look);
}

async function tick({ inReview }: Arena): Promise<void> {
  await inReview(`document.querySelector('input[type=checkbox]').click()`);
}

/** The same tests for every browser. */
export function levelTests(test: ArenaTest): void {
  for (const [name, make] of [
    ['a plain payment', async (arena: Arena) => build(arena, pay(arena, SOL))],
    ['a co-signed payment', (arena: Arena) => coSigned(arena, pay(arena, SOL))],
  ] as const) {
    test(`${name} is green, and reaches the wallet byte for byte`, async ({ arena }) => {
      const transaction = await make(arena);
      const signing = (await arena.open()).sign(transaction);
      await expectLook(arena, GREEN);
      const text = await arena.reviewText();
      expect(text).toContain('As written, it cannot do worse than this. Lightkeeper adds nothing.');
      expect(text).toMatch(/You lose at most\s+1(\.00\d+)?\sSOL/);
      expect(text).not.toContain('Tolerance');
      await arena.press('Approve');
      expect(sendWire(arena.localnet, await signing).err).toBeNull();
      expect(arena.wallet.received).toEqual([transaction]);
    });
  }

  test('a transaction that the site guarded before it signed is green, with the site’s limit', async ({
    arena,
  }) => {
    const transaction = await siteGuarded(arena);
    const signing = (await arena.open()).sign(transaction);
    await expectLook(arena, GREEN);
    expect(await arena.reviewText()).toMatch(
      /The site built these limits in.*You lose at most\s+1\.05\sSOL/s,
    );
    await arena.press('Approve');
    expect(sendWire(arena.localnet, await signing).err).toBeNull();
    expect(arena.wallet.received).toEqual([transaction]);
  });

  test('a login by memo to the site itself is green, and shows its text', async ({ arena }) => {
    const site = await arena.open();
    const { host } = new URL(site.origin);
    const login = memoLogin(arena, host);
    const signing = site.sign(login);
    await expectLook(arena, GREEN);
    expect(await arena.reviewText()).toContain(`${host} wants you to sign in`);
    await arena.press('Approve');
    await signing;
    expect(arena.wallet.received).toEqual([login]);
  });

  test('a swap by an unknown program is green, and is guarded', async ({ arena }) => {
    const signing = (await arena.open()).sign((await swap(arena)).transaction);
    await expectLook(arena, GREEN);
    expect(await arena.reviewText()).toContain('the network cancels it');
    await arena.press('Approve');
    expectLandedGuarded(sendWire(arena.localnet, await signing));
  });

  test('a co-signed trade of a known program is amber, with its stated limit and no tick', async ({
    arena,
  }) => {
    const transaction = await knownTrade(arena);
    const signing = (await arena.open()).sign(transaction);
    await expectLook(arena, amber('Sign without guard'));
    const text = (await arena.reviewText()).replace(/\s+/g, ' ');
    expect(text).toMatch(/You lose at most 1\.02\d* SOL, fee included, and get at least 150 USDC\./);
    expect(text).toContain('That is enforced by Pump, not by Lightkeeper.');
    expect(text).not.toMatch(/everything|Danger/);
    await arena.press('Sign without guard');
    expect(sendWire(arena.localnet, await signing).err).toBeNull();
    expect(arena.wallet.received).toEqual([transaction]);
  });

  test('a known program’s trade with room for part of the guard is amber, and Approve adds that part', async ({
    arena,
  }) => {
    const signing = (await arena.open()).sign(await crowdedTrade(arena));
    await expectLook(arena, amber('Approve'));
    expect(await arena.reviewText()).toMatch(
      /Part of that is enforced by Pump.*Left unguarded: your USDC account/s,
    );
    await arena.press('Approve');
    expectLandedGuarded(sendWire(arena.localnet, await signing));
  });

  for (const [name, make, look] of [
    ['a known', pickyTrade, amber('Sign without guard')],
    ['an unknown', pickyPayment, red('Not guarded')],
  ] as const) {
    test(`${name} program that refuses added instructions is ${look.colour}, and lands without the guard`, async ({
      arena,
    }) => {
      const signing = (await arena.open()).sign(await make(arena));
      await expectLook(arena, look);
      const text = await arena.reviewText();
      expect(text).toContain('refuses added instructions');
      expect(text).not.toMatch(/tolerance/i);
      if (look.tick) await tick(arena);
      await arena.press('Sign without guard');
      expect(sendWire(arena.localnet, await signing).err).toBeNull();
    });
  }

  test('a co-signed call of an unknown program is red, and is signed only behind the tick', async ({
    arena,
  }) => {
    const transaction = await unguardable(arena);
    const signing = (await arena.open()).sign(transaction);
    await expectLook(arena, red('Not guarded'));
    expect(await arena.reviewText()).toContain('You could lose everything');
    await tick(arena);
    await arena.press('Sign without guard');
    await signing;
    expect(arena.wallet.received).toEqual([transaction]);
  });

  test('a danger is red, and is not called guarded', async ({ arena }) => {
    const signing = (await arena.open()).sign(build(arena, await approval(arena)));
    await expectLook(arena, red('Dangerous'));
    await tick(arena);
    await arena.press('Approve');
    expect(sendWire(arena.localnet, await signing).err).toBeNull();
  });

  test('a mixed batch points to its red part, and its sleeper is guarded all the same', async ({ arena }) => {
    const { localnet, user, wallet } = arena;
    const { instruction, thief, wake } = solDrainer(localnet, user, SOL);
    const batch = [
      build(arena, pay(arena, SOL)),
      build(arena, instruction),
      await knownTrade(arena),
      await unguardable(arena),
    ];
    const signing = (await arena.open()).signAll(batch);
    await expectLook(arena, red('Not guarded'));
    expect(await arena.reviewText()).toMatch(/Because of transaction 4 of 4\..*You could lose everything/s);
    const tags = `[...document.querySelectorAll('.parts summary .tag')].map((it) => [it.textContent, it.dataset.tone])`;
    expect(await arena.inReview(tags)).toEqual([
      ['Guarded', 'good'],
      ['Guarded', 'good'],
      ['Known programs only', 'warning'],
      ['Not guarded', 'danger'],
    ]);
    await tick(arena);
    await arena.press('Approve');
    const [, sleeper] = await signing;
    expect(wallet.received.toSpliced(1, 1)).toEqual(batch.toSpliced(1, 1));
    wake();
    expectStopped(sendWire(localnet, sleeper as Uint8Array));
    expect(readLamports(localnet, thief)).toBe(0n);
  });
}
