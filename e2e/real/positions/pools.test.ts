import { createNoopSigner, getU128Decoder, type Instruction } from '@solana/kit';
import { getApproveInstruction, getRevokeInstruction } from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { dangerCodes, noticesOf, stoppedByGuard } from '../../guard/world.ts';
import { readData, signAndSend } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { findVault } from '../../programs/sleeper.ts';
import { hasReal, loadReal, type RealName } from '../load.ts';
import { openMeteora } from './meteora.ts';
import { openOrca } from './orca.ts';
import { openRaydiumClmm } from './raydium-clmm.ts';
import { openSolend } from './solend.ts';
import { fateOf, landGreen, openTown, TOKEN } from './town.ts';
import { LIQUIDITY } from './venue.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

for (const [name, binaries, open] of [
  ['Orca', ['whirlpool'], openOrca],
  ['Raydium CLMM', ['raydium_clmm', 'token_metadata'], openRaydiumClmm],
  ['Meteora DLMM', ['meteora_dlmm'], openMeteora],
] as const satisfies [string, RealName[], unknown][]) {
  describe.skipIf(!hasReal(...binaries))(name, () => {
    const start = async () => {
      loadReal(localnet, ...binaries);
      return open(await openTown(localnet));
    };

    test('a withdrawal says what share of the liquidity leaves', async () => {
      const { town, withdraw } = await start();
      const { review } = await landGreen(town, withdraw(40, town.user));
      expect(noticesOf(review).join()).toContain('This takes 40% of the liquidity out of your');
    });

    test('collecting fees is green for oneself, and red for a stranger', async () => {
      const { town, collect, lowerPrice } = await start();
      await landGreen(town, collect(town.user), { meanwhile: () => lowerPrice(10) });
      await lowerPrice(10);
      expect((await fateOf(town, collect(town.thief), () => town.wealthOf(town.thief))).fate).toBe('red');
    });

    test.each([
      ['leaves them uncounted', false],
      ['counts them', true],
    ])('a sleeper cannot collect the fees where the preview %s', async (_, counts) => {
      const { town, collect, deposit } = await start();
      const theft = [...(counts ? deposit(1) : []), town.sleeper([], collect(town.thief))];
      expect((await fateOf(town, theft, () => town.wealthOf(town.thief))).fate).toBe('stopped');
    });
  });
}

describe.skipIf(!hasReal('whirlpool', 'solend'))('Orca', () => {
  const start = async () => {
    loadReal(localnet, 'whirlpool', 'solend');
    return openOrca(await openTown(localnet));
  };

  test('fees that are counted only after the review cannot be collected for a stranger', async () => {
    const { town, collect, touch } = await start();
    const theft = collect(town.thief).slice(1);
    const { bytes } = await town.guard(theft);
    await town.run(town.thief, touch);
    expect(stoppedByGuard(await signAndSend(localnet, bytes, [town.user.key]))).toBe(true);
    const had = town.wealthOf(town.thief);
    await town.run(town.user, theft);
    expect(town.wealthOf(town.thief)).toBeGreaterThan(had);
  });

  test('closing a position has no danger, and lands', async () => {
    const { town, withdraw, collect, close, position } = await start();
    await landGreen(town, [...withdraw(100, town.user), ...collect(town.user).slice(1), close]);
    expect(localnet.svm.getAccount(position).exists).toBe(false);
  });

  test('moving liquidity to a new position is green', async () => {
    const { town, withdraw, plan, increase } = await start();
    const next = await plan(town.user);
    const moving = [...withdraw(100, town.user), next.open, increase(next, LIQUIDITY)];
    const { review } = await landGreen(town, moving, { signers: [next.mint] });
    expect(noticesOf(review).join()).toContain(`This puts liquidity into your Orca position ${next.address}`);
  });

  test('a withdrawal that is swapped, or deposited with a lender, is green', async () => {
    const { town, withdraw, swap } = await start();
    const lender = await openSolend(town);
    const swapped = await landGreen(town, [...withdraw(40, town.user), swap(400n * TOKEN, 0n)]);
    expect(noticesOf(swapped.review).join()).toContain('This swaps 400000000');
    await landGreen(town, [...withdraw(40, town.user), ...lender.deposit(40)]);
  });

  test('a withdrawal that is swapped into a stranger’s account is red', async () => {
    const { town, withdraw, swapFor } = await start();
    const theft = [...withdraw(100, town.user), swapFor(town.thief, 1_000n * TOKEN)];
    const { fate, guarded } = await fateOf(town, theft, () => town.wealthOf(town.thief));
    expect([fate, dangerCodes(guarded.review)]).toEqual(['red', ['diverted']]);
  });

  test.each(['at the top', 'inside one call of the site’s'])(
    'liquidity that moves, %s, to a position that the thief has delegated to the user is red',
    async (where) => {
      const { town, withdraw, plan, increase } = await start();
      const thiefs = await plan(town.thief);
      const lending = {
        source: thiefs.nft,
        delegate: town.user.key.address,
        owner: town.thief.key,
        amount: 1,
      };
      await town.run(town.thief, [thiefs.open, getApproveInstruction(lending)]);
      const calls = [...withdraw(100, town.user), increase(thiefs, LIQUIDITY)];
      const loot = () => getU128Decoder().decode(readData(localnet, thiefs.address), 72);
      const { fate, guarded } = await fateOf(
        town,
        where === 'at the top' ? calls : [town.sleeper(calls)],
        loot,
      );
      expect([fate, dangerCodes(guarded.review)]).toEqual(['red', ['diverted']]);
    },
  );

  test('a sleeper with no signature cannot use a delegation that lasts only for the transaction', async () => {
    const { town, withdraw, mine } = await start();
    const { key } = town.user;
    const vault = await findVault();
    const asDelegate = (it: Instruction): Instruction => ({
      ...it,
      accounts: it.accounts?.map((meta) =>
        meta.address === key.address
          ? { address: vault, role: meta.role, signer: createNoopSigner(vault) }
          : meta,
      ),
    });
    const theft = [
      getApproveInstruction({ source: mine.nft, delegate: vault, owner: key, amount: 1 }),
      town.sleeper(
        [],
        withdraw(100, town.thief).map((it) => ({ kind: 'call', instruction: asDelegate(it), vault })),
      ),
      getRevokeInstruction({ source: mine.nft, owner: key }),
    ];
    expect((await fateOf(town, theft, () => town.wealthOf(town.thief))).fate).toBe('stopped');
  });
});
