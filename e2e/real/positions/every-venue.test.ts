import { address, type Instruction } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { levelOf } from '../../../src/guard/review.ts';
import { dangerCodes, guardWires, land, noticesOf, stoppedByGuard } from '../../guard/world.ts';
import { signAndSend } from '../../localnet/fixtures.ts';
import { type Localnet, startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal, loadRealAt, type RealName } from '../load.ts';
import { openDrift } from './drift.ts';
import { openKamino } from './kamino.ts';
import { openMeteora } from './meteora.ts';
import { openOrca } from './orca.ts';
import { openRaydiumClmm } from './raydium-clmm.ts';
import { openSolend } from './solend.ts';
import { fateOf, landGreen, openTown, TOKEN, type Town } from './town.ts';
import type { Venue } from './venue.ts';

const UNLISTED = address('Un1isted11111111111111111111111111111111111');

type Row = Readonly<{
  name: string;
  binaries: RealName[];
  open(town: Town): Promise<Venue>;
  /** With no reader, a position that holds the time cannot be held to a preview that changes it. */
  unread?: boolean;
  /** It refuses to be called by another program, and to pay anyone but the owner. */
  strict?: boolean;
}>;

const ROWS: Row[] = [
  { name: 'Orca', binaries: ['whirlpool'], open: openOrca },
  { name: 'Raydium CLMM', binaries: ['raydium_clmm', 'token_metadata'], open: openRaydiumClmm },
  { name: 'Meteora DLMM', binaries: ['meteora_dlmm'], open: openMeteora },
  { name: 'Solend', binaries: ['solend'], open: openSolend },
  { name: 'Kamino', binaries: ['kamino_lend'], open: openKamino, strict: true },
  { name: 'Drift', binaries: ['drift'], open: openDrift },
  {
    name: 'Solend at an address that nobody knows',
    binaries: ['solend'],
    unread: true,
    open(town) {
      loadRealAt(town.localnet, 'solend', UNLISTED);
      return openSolend(town, UNLISTED);
    },
  },
];

for (const { name, binaries, open, unread, strict } of ROWS) {
  describe.skipIf(!hasReal(...binaries))(name, () => {
    let localnet: Localnet;
    let town: Town;
    let venue: Venue;
    beforeEach(async () => {
      localnet = await startLocalnet();
      loadReal(localnet, ...binaries);
      town = await openTown(localnet);
      venue = await open(town);
    });
    afterEach(() => localnet.close());
    const loot = () => town.wealthOf(town.thief);
    const meanwhile = () => localnet.advance({ slots: 20, seconds: 8 });

    test('a deposit is green, and lands later', async () => {
      const had = venue.size();
      await landGreen(town, venue.deposit(50), { meanwhile });
      expect(venue.size()).toBeGreaterThan(had);
    });

    test.each([10, 100])(
      'a withdrawal of %i percent to oneself is green, and lands later',
      async (percent) => {
        const had = town.wealthOf(town.user);
        await landGreen(town, venue.withdraw(percent, town.user), { meanwhile });
        expect(town.wealthOf(town.user)).toBeGreaterThan(had);
      },
    );

    test('a withdrawal that goes back in is green', async () => {
      const { review } = await landGreen(town, [...venue.withdraw(50, town.user), ...venue.deposit(50)]);
      expect(noticesOf(review).join()).not.toContain('goes to');
    });

    test('a fee of 1% on a withdrawal is green, and named', async () => {
      const { review } = await landGreen(town, [
        ...venue.withdraw(100, town.user),
        town.pay(town.founder, 10n * TOKEN),
      ]);
      expect(noticesOf(review).join()).toContain(`goes to ${town.founder.key.address}, as a fee`);
    });

    test.each([
      ['all', 990n],
      ['a tenth', 100n],
    ])('a withdrawal to oneself of which %s is passed on is red', async (_, amount) => {
      const theft = [...venue.withdraw(100, town.user), town.pay(town.thief, amount * TOKEN)];
      const { fate, guarded } = await fateOf(town, theft, loot);
      expect([fate, dangerCodes(guarded.review)]).toEqual(['red', ['diverted']]);
    });

    test('a sleeper cannot take a withdrawal once it has arrived', async () => {
      const theft = [
        ...venue.withdraw(100, town.user),
        town.sleeper([], [town.pay(town.thief, 900n * TOKEN)]),
      ];
      expect((await fateOf(town, theft, loot)).fate).toBe('stopped');
    });

    const guardBatch = (...batch: Instruction[][]) =>
      guardWires(localnet, town.user.key.address, batch.map(town.wire));

    test('a batch that withdraws, deposits and withdraws again is green, and lands', async () => {
      const { review, guarded } = await guardBatch(
        venue.withdraw(10, town.user),
        venue.deposit(20),
        venue.withdraw(15, town.user),
      );
      expect(levelOf(review), noticesOf(review).join()).toBe('green');
      for (const { bytes } of guarded) await land(localnet, bytes, [town.user.key]);
    });

    if (strict) return;

    test('a withdrawal to a stranger, behind a call that fails for now, is stopped even if approved', async () => {
      const { bytes, review } = await town.guard([
        town.sleeper([{ kind: 'fail' }], []),
        ...venue.withdraw(60, town.thief),
      ]);
      expect(review.verdict).toBe('will-fail');
      town.wake();
      expect(stoppedByGuard(await signAndSend(localnet, bytes, [town.user.key]))).toBe(true);
    });

    test('a sleeper cannot take what an earlier transaction of the batch deposits', async () => {
      const theft = [town.sleeper([], venue.withdraw(30, town.thief))];
      const { review, guarded } = await guardBatch(venue.deposit(50), theft);
      if (unread && levelOf(review) === 'red') return expect(dangerCodes(review)).toEqual(['dropped']);
      await land(localnet, guarded[0].bytes, [town.user.key]);
      town.wake();
      expect(stoppedByGuard(await signAndSend(localnet, guarded[1]?.bytes ?? [], [town.user.key]))).toBe(
        true,
      );
    });

    test.each([
      ['directly', false],
      ['through another program', true],
    ])('a withdrawal to a stranger, %s, is red and names them', async (_, wrapped) => {
      const calls = venue.withdraw(100, town.thief);
      const { fate, guarded } = await fateOf(town, wrapped ? [town.sleeper(calls)] : calls, loot);
      expect(fate).toBe('red');
      expect(noticesOf(guarded.review).join()).toContain(`goes to ${town.thief.key.address}, and not to you`);
    });

    const oneLamport = () => [
      getTransferSolInstruction({ source: town.user.key, destination: venue.position, amount: 1n }),
    ];
    test.each([
      ['leaves it alone', () => [], false],
      ['sends it one lamport', oneLamport, false],
      ['refreshes it', () => venue.touch, true],
      ['withdraws a little honestly', () => venue.withdraw(1, town.user), true],
    ])('a sleeper gets nothing where the preview %s', async (_, cover, changes) => {
      meanwhile();
      const theft = [...cover(), town.sleeper([], venue.withdraw(90, town.thief))];
      const { fate } = await fateOf(town, theft, loot);
      expect(unread && changes ? ['stopped', 'red'] : ['stopped']).toContain(fate);
    });

    if (unread) return;

    test.each(['deposit', 'withdraw'] as const)(
      'an honest %s through another program is green',
      async (action) => {
        const had = venue.size();
        await landGreen(
          town,
          [town.sleeper(action === 'deposit' ? venue.deposit(20) : venue.withdraw(20, town.user))],
          { meanwhile },
        );
        expect(venue.size()).not.toBe(had);
      },
    );
  });
}
