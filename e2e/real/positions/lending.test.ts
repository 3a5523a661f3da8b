import { address } from '@solana/kit';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { whyNotAutomatic } from '../../../src/requests/queue/automatic.ts';
import { dangerCodes, noticesOf, textOf, worstIn } from '../../guard/world.ts';
import { SOL } from '../../localnet/fixtures.ts';
import { type Localnet, startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal, loadRealAt } from '../load.ts';
import { openDrift } from './drift.ts';
import { U64_MAX } from './encode.ts';
import { openKamino } from './kamino.ts';
import { openSolend } from './solend.ts';
import { fateOf, landGreen, openTown, TOKEN, type Town } from './town.ts';
import { DEPOSIT } from './venue.ts';

// Drift's state has one address, so each test needs a chain of its own.
let localnet: Localnet;
beforeEach(async () => {
  localnet = await startLocalnet();
});
afterEach(() => localnet.close());
const UNLISTED = address('Un1isted11111111111111111111111111111111111');
const LOAN = 400n * TOKEN;
const meanwhile = () => localnet.advance({ slots: 100, seconds: 40 });

function generous({ mints }: Town) {
  return { lamports: SOL, tokens: new Map([mints.a, mints.b].map((mint) => [mint.address, 100n * DEPOSIT])) };
}

for (const [name, binary, open, rounding] of [
  ['Solend', 'solend', openSolend, 0n],
  ['Kamino', 'kamino_lend', openKamino, 0n],
  // Drift rounds a withdrawal up, in its own favour.
  ['Drift', 'drift', openDrift, 1n],
] as const) {
  describe.skipIf(!hasReal(binary))(name, () => {
    const start = async () => {
      loadReal(localnet, binary);
      return open(await openTown(localnet));
    };

    test('a withdrawal shows what leaves the deposit, in the token itself', async () => {
      const { town, withdraw } = await start();
      const { review } = await landGreen(town, withdraw(25, town.user));
      const change = review.total.changes.find(
        ({ place }) => place && textOf(place) === `your ${name} deposit`,
      );
      expect(change).toMatchObject({
        asset: town.mints.a.address,
        expected: -DEPOSIT / 4n - rounding,
        limit: -DEPOSIT / 4n - rounding,
      });
    });

    test('a loan shows its debt, is no gain, and automatic mode asks', async () => {
      const { town, borrow } = await start();
      const { review } = await landGreen(town, borrow(LOAN, town.user), { meanwhile });
      expect(noticesOf(review).join()).toMatch(/This borrows 400\d{6} .* You will owe 400\d{6}/);
      expect(worstIn(review.total, town.mints.b.address)).toBeLessThan(0n);
      expect(whyNotAutomatic(review, generous(town), [])).not.toBeNull();
    });

    test.each([
      ['part', LOAN / 2n],
      ['all', U64_MAX],
    ])('repaying %s of a loan lands after more interest has run up', async (_, amount) => {
      const { town, borrow, repay } = await start();
      await town.run(town.user, borrow(LOAN, town.user));
      meanwhile();
      const { review } = await landGreen(town, repay(amount), { meanwhile });
      const change = review.total.changes.find(({ place }) => place && textOf(place) === `your ${name} loan`);
      expect(change?.expected).toBeGreaterThan(LOAN / 3n);
    });

    test('a loan that is passed on to a stranger is red', async () => {
      const { town, borrow } = await start();
      const theft = [...borrow(LOAN, town.user), town.pay(town.thief, LOAN, 'b')];
      const { fate, guarded } = await fateOf(town, theft, () => town.wealthOf(town.thief));
      expect([fate, dangerCodes(guarded.review)]).toEqual(['red', ['diverted']]);
    });
  });
}

for (const [name, program] of [
  ['Solend', undefined],
  ['Solend at an address that nobody knows', UNLISTED],
] as const) {
  describe.skipIf(!hasReal('solend'))(name, () => {
    const start = async () => {
      if (program) loadRealAt(localnet, 'solend', program);
      else loadReal(localnet, 'solend');
      return openSolend(await openTown(localnet), program);
    };

    test('a loan to oneself is green, and automatic mode asks', async () => {
      const { town, borrow } = await start();
      const { review } = await landGreen(town, borrow(LOAN, town.user), { meanwhile });
      expect(whyNotAutomatic(review, generous(town), [])).toMatch(/cannot measure/);
    });

    test('a loan paid straight to a stranger is red', async () => {
      const { town, borrow } = await start();
      const { fate } = await fateOf(town, borrow(LOAN, town.thief), () => town.wealthOf(town.thief));
      expect(fate).toBe('red');
    });

    test.each([
      ['a first loan', 0n],
      ['more on a loan', LOAN / 10n],
    ])('a sleeper cannot borrow %s', async (_, owed) => {
      const { town, borrow } = await start();
      if (owed) await town.run(town.user, borrow(owed, town.user));
      const theft = [town.sleeper([], borrow(LOAN, town.thief))];
      const { fate } = await fateOf(town, theft, () => town.wealthOf(town.thief));
      expect(fate).toBe('stopped');
    });

    test('a loan that repays the thief’s own is red, although the vault is no poorer', async () => {
      const { town, borrow, openAccount, position } = await start();
      const thiefs = await openAccount(town.thief);
      await town.run(town.thief, thiefs.borrow(LOAN, town.thief));
      // The user's own account rides along, to pass the repayment off as theirs.
      const repay = thiefs
        .repay(LOAN)
        .map((it) => ({ ...it, accounts: [...(it.accounts ?? []), { address: position, role: 1 }] }));
      const { fate, guarded } = await fateOf(
        town,
        [...borrow(LOAN, town.user), ...repay],
        () => -thiefs.owed(),
      );
      expect([fate, dangerCodes(guarded.review)]).toEqual(['red', ['diverted']]);
    });
  });
}

describe.skipIf(!hasReal('drift'))('Drift', () => {
  const start = async () => {
    loadReal(localnet, 'drift');
    return openDrift(await openTown(localnet));
  };

  test('naming a delegate is red', async () => {
    const { town, delegateTo } = await start();
    const { review } = await town.guard([delegateTo(town.thief.key.address)]);
    expect(dangerCodes(review)).toEqual(['delegate']);
    expect(noticesOf(review).join()).toContain(town.thief.key.address);
  });

  test.each([
    ['a first loan', 0n],
    ['more on a loan', LOAN / 10n],
  ])('a sleeper cannot borrow %s behind an honest one', async (_, shown) => {
    const { town, borrow, deposit } = await start();
    const cover = shown ? borrow(shown, town.user) : deposit(1);
    const theft = [...cover, town.sleeper([], borrow(LOAN, town.thief))];
    const { fate } = await fateOf(town, theft, () => town.wealthOf(town.thief));
    expect(fate).toBe('stopped');
  });
});
