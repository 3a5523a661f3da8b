import { afterAll, describe, expect, test } from 'vitest';
import { stoppedByGuard, worstIn } from '../../guard/world.ts';
import { readLamports, readTokenAmount, SOL, signAndSend } from '../../localnet/fixtures.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal, type RealName } from '../load.ts';
import { U64_MAX } from './encode.ts';
import { openMeteora } from './meteora.ts';
import { openOrca } from './orca.ts';
import { openRaydiumClmm } from './raydium-clmm.ts';
import { openRaydiumCpmm } from './raydium-cpmm.ts';
import { openStakePool } from './stake-pool.ts';
import { fateOf, landGreen, openTown, TOKEN, type Town } from './town.ts';
import { type Exchange, LIQUIDITY } from './venue.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());

async function start<World>(binaries: RealName[], open: (town: Town) => Promise<World>) {
  loadReal(localnet, ...binaries);
  return open(await openTown(localnet));
}

const CLMM: RealName[] = ['raydium_clmm', 'token_metadata'];
const EXCHANGES: [string, RealName[], (town: Town) => Promise<Exchange>][] = [
  ['Orca', ['whirlpool'], openOrca],
  ['Raydium CLMM', CLMM, openRaydiumClmm],
  ['Raydium CPMM', ['raydium_cpmm'], openRaydiumCpmm],
  ['Meteora DLMM', ['meteora_dlmm'], openMeteora],
];

for (const [name, binaries, open] of EXCHANGES) {
  test.skipIf(!hasReal(...binaries))(
    `a swap on ${name} that states 3% slippage lands after a move of 1.5%`,
    async () => {
      const { town, swap, lowerPrice } = await start(binaries, open);
      const had = readTokenAmount(localnet, town.user.b);
      const { review } = await landGreen(town, [swap(100n * TOKEN, 97n * TOKEN)], {
        meanwhile: () => lowerPrice(150),
      });
      expect(worstIn(review.total, town.mints.b.address)).toBe(97n * TOKEN);
      expect(readTokenAmount(localnet, town.user.b) - had).toBeLessThan(987n * (TOKEN / 10n));
    },
  );
}

describe.skipIf(!hasReal('raydium_cpmm'))('Raydium CPMM', () => {
  test('buying an exact amount may cost up to what it states', async () => {
    const { town, buy, lowerPrice } = await start(['raydium_cpmm'], openRaydiumCpmm);
    const { review } = await landGreen(town, [buy(100n * TOKEN, 103n * TOKEN)], {
      meanwhile: () => lowerPrice(150),
    });
    expect(worstIn(review.total, town.mints.a.address)).toBe(-103n * TOKEN);
  });

  test('a deposit and a withdrawal land within their limits after a move of 4%', async () => {
    const { town, deposit, withdraw, lowerPrice } = await start(['raydium_cpmm'], openRaydiumCpmm);
    const meanwhile = () => lowerPrice(400);
    const deposited = await landGreen(town, [deposit(100n * TOKEN, 103n * TOKEN)], { meanwhile });
    expect(worstIn(deposited.review.total, town.mints.a.address)).toBe(-103n * TOKEN);
    const withdrawn = await landGreen(town, [withdraw(50n * TOKEN, 47n * TOKEN)], { meanwhile });
    expect(worstIn(withdrawn.review.total, town.mints.b.address)).toBe(47n * TOKEN);
  });

  test('its creator can trade in a pool through a router while others do', async () => {
    const { town, swap, lowerPrice } = await start(['raydium_cpmm'], (it) => openRaydiumCpmm(it, it.user));
    const { review } = await landGreen(town, [town.sleeper([swap(100n * TOKEN, 0n)])], {
      meanwhile: () => lowerPrice(20),
    });
    expect(worstIn(review.total, town.mints.b.address)).toBeGreaterThan(98n * TOKEN);
  });
});

for (const [name, binaries, open] of [
  ['Orca', ['whirlpool'] as RealName[], openOrca],
  ['Raydium CLMM', CLMM, openRaydiumClmm],
] as const) {
  describe.skipIf(!hasReal(...binaries))(`a position of ±2% on ${name}`, () => {
    test('takes a deposit up to the maximum that it states', async () => {
      const { town, deposit, lowerPrice } = await start(binaries, open);
      const { review } = await landGreen(town, deposit(100, 1_300n * TOKEN), {
        meanwhile: () => lowerPrice(40),
      });
      expect(worstIn(review.total, town.mints.a.address)).toBe(-1_300n * TOKEN);
    });

    test.each(['deposit', 'withdraw'] as const)(
      'with no useful limit, a %s survives a move of 0.9%',
      async (action) => {
        const { town, deposit, withdraw, lowerPrice, size } = await start(binaries, open);
        const instructions = action === 'deposit' ? deposit(100, U64_MAX) : withdraw(100, town.user);
        await landGreen(town, instructions, { meanwhile: () => lowerPrice(90) });
        expect(size()).toBe(action === 'deposit' ? 2n * LIQUIDITY : 0n);
      },
    );

    test('with no useful limit, a deposit is stopped after a move of 1.2%', async () => {
      const { town, deposit, lowerPrice } = await start(binaries, open);
      const { bytes } = await town.guard(deposit(100, U64_MAX));
      await lowerPrice(120);
      expect(stoppedByGuard(await signAndSend(localnet, bytes, [town.user.key]))).toBe(true);
    });

    test('gives a sleeper no more room than a swap would', async () => {
      const { town, withdraw } = await start(binaries, open);
      const theft = [...withdraw(100, town.user), town.sleeper([], [town.pay(town.thief, 120n * TOKEN)])];
      expect((await fateOf(town, theft, () => town.wealthOf(town.thief))).fate).toBe('stopped');
    });
  });
}

test.skipIf(!hasReal('whirlpool'))(
  'opening a position of ±2% on Orca lands after a move of 0.05%',
  async () => {
    const { town, plan, increase, lowerPrice } = await start(['whirlpool'], openOrca);
    const position = await plan(town.user);
    const opening = [position.open, increase(position, LIQUIDITY, [1_150n * TOKEN, 1_150n * TOKEN])];
    await landGreen(town, opening, { meanwhile: () => lowerPrice(5), signers: [position.mint] });
    expect(readTokenAmount(localnet, position.nft)).toBe(1n);
  },
);

describe.skipIf(!hasReal('stake_pool'))('a stake pool', () => {
  const open = async (town: Town) => ({ town, ...(await openStakePool(town)) });

  test('gives at least the pool tokens that a deposit states', async () => {
    const { town, deposit, shareMint } = await start(['stake_pool'], open);
    const { review } = await landGreen(town, [deposit(10n * SOL, 95n * (SOL / 10n))]);
    expect(worstIn(review.total, shareMint)).toBe(95n * (SOL / 10n));
  });

  test('shows what a withdrawal into a new stake account brings at least', async () => {
    const { town, withdraw } = await start(['stake_pool'], open);
    const { stake, instructions } = await withdraw(10n * SOL, town.user.key.address);
    const { review } = await landGreen(town, instructions, { signers: [stake] });
    expect(worstIn(review.total, 'SOL')).toBeGreaterThan(99n * (SOL / 10n));
    expect(readLamports(localnet, stake.address)).toBeGreaterThan(10n * SOL);
  });

  test('promises nothing where the new stake account is someone else’s', async () => {
    const { town, withdraw } = await start(['stake_pool'], open);
    const { review } = await town.guard((await withdraw(10n * SOL, town.thief.key.address)).instructions);
    expect(worstIn(review.total, 'SOL')).toBeLessThan(0n);
  });
});
