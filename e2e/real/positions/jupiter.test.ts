import { TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { afterAll, describe, expect, test } from 'vitest';
import { dangerCodes, noticesOf, worstIn } from '../../guard/world.ts';
import { startLocalnet } from '../../localnet/index.ts';
import { hasReal, loadReal, REAL } from '../load.ts';
import { callsTo, derived, seed, u16, u32, u64, writable } from './encode.ts';
import { openOrca } from './orca.ts';
import { openRaydiumCpmm } from './raydium-cpmm.ts';
import { fateOf, landGreen, openTown, type Purse, TOKEN } from './town.ts';

const localnet = await startLocalnet();
afterAll(() => localnet.close());
const JUPITER = REAL.jupiter;
const RAYDIUM_CPMM_STEP = 46;

async function start() {
  loadReal(localnet, 'whirlpool', 'raydium_cpmm', 'jupiter');
  const orca = await openOrca(await openTown(localnet));
  const { swap, lowerPrice } = await openRaydiumCpmm(orca.town);
  const { user, mints } = orca.town;
  /** Sells token A through the Raydium pool, quoted at one for one, with 3% slippage. */
  const route = (amount: bigint, to: Purse = user) =>
    callsTo(JUPITER)(
      'route',
      [
        ...[TOKENS, user.key, writable(user.a), writable(user.b), to === user ? JUPITER : writable(to.b)],
        ...[
          mints.b.address,
          JUPITER,
          derived(JUPITER, seed('__event_authority')),
          JUPITER,
          REAL.raydium_cpmm,
        ],
        ...(swap(amount, 0n).accounts ?? []),
      ],
      ...[u32(1), RAYDIUM_CPMM_STEP, 100, 0, 1, u64(amount), u64(amount), u16(300), 0],
    );
  return { ...orca, lowerPrice, route };
}

describe.skipIf(!hasReal('whirlpool', 'raydium_cpmm', 'jupiter'))('a Jupiter route', () => {
  test('that states 3% slippage lands after a move of 1.5%', async () => {
    const { town, route, lowerPrice } = await start();
    const { review } = await landGreen(town, [route(100n * TOKEN)], { meanwhile: () => lowerPrice(150) });
    expect(worstIn(review.total, town.mints.b.address)).toBe(97n * TOKEN);
  });

  test('may swap what a position pays out', async () => {
    const { town, route, withdraw } = await start();
    const { review } = await landGreen(town, [...withdraw(50, town.user), route(500n * TOKEN)]);
    expect(noticesOf(review).join()).toContain(`This swaps ${500n * TOKEN}`);
  });

  test('is red where it swaps that into a stranger’s account', async () => {
    const { town, route, withdraw } = await start();
    const theft = [...withdraw(50, town.user), route(500n * TOKEN, town.thief)];
    const { fate, guarded } = await fateOf(town, theft, () => town.wealthOf(town.thief));
    expect([fate, dangerCodes(guarded.review)]).toEqual(['red', ['diverted']]);
  });
});
