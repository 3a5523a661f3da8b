import {
  type Address,
  generateKeyPairSigner,
  getU128Decoder,
  type Instruction,
  type KeyPairSigner,
} from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS, TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { RENT_SYSVAR } from '../../../src/solana/well-known.ts';
import { readData } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import { callsTo, derived, i32, paying, seed, U64_MAX, u16, u64, u128, writable } from './encode.ts';
import { type Person, type Purse, TOKEN, type Town } from './town.ts';
import { LIQUIDITY, type Pool, percentOf } from './venue.ts';

const call = callsTo(REAL.whirlpool);
const pda = (...seeds: Parameters<typeof derived>[1][]): Address => derived(REAL.whirlpool, ...seeds);

const SPACING = 8;
const ARRAY_TICKS = 88 * SPACING;
/** A tick is 0.01%, so this is ±2% around a price of 1. */
const EDGE = 200;

export type OrcaPosition = Readonly<{
  mint: KeyPairSigner;
  address: Address;
  nft: Address;
  open: Instruction;
}>;
type Amounts = readonly [bigint, bigint];

export type Orca = Pool &
  Readonly<{
    mine: OrcaPosition;
    plan(owner: Person): Promise<OrcaPosition>;
    increase(position: OrcaPosition, liquidity: bigint, most?: Amounts, from?: Person): Instruction;
    close: Instruction;
    /** The user sells token A, and someone else gets token B. */
    swapFor(to: Purse, amount: bigint): Instruction;
  }>;

export async function openOrca(town: Town): Promise<Orca> {
  const { localnet, mints, user, founder } = town;
  const [config, vaultA, vaultB] = [
    await generateKeyPairSigner(),
    await generateKeyPairSigner(),
    await generateKeyPairSigner(),
  ];
  const boss = founder.key;
  const tier = pda(seed('fee_tier'), config.address, u16(SPACING));
  const pool = pda(seed('whirlpool'), config.address, mints.a.address, mints.b.address, u16(SPACING));
  const arrayAt = (start: number): Address => pda(seed('tick_array'), pool, seed(String(start)));
  const [lower, upper] = [arrayAt(-ARRAY_TICKS), arrayAt(0)];
  const [a, b] = [writable(vaultA.address), writable(vaultB.address)];
  await town.run(founder, [
    call(
      'initialize_config',
      [paying(config), paying(boss), SYSTEM],
      boss.address,
      boss.address,
      boss.address,
      u16(300),
    ),
    call(
      'initialize_fee_tier',
      [config.address, writable(tier), paying(boss), boss, SYSTEM],
      u16(SPACING),
      u16(500),
    ),
  ]);
  const poolAccounts = [config.address, mints.a.address, mints.b.address, paying(boss), writable(pool)];
  await town.run(founder, [
    call(
      'initialize_pool',
      [...poolAccounts, paying(vaultA), paying(vaultB), tier, TOKENS, SYSTEM, RENT_SYSVAR],
      0,
      u16(SPACING),
      u128(1n << 64n),
    ),
    ...[-ARRAY_TICKS, 0].map((start) =>
      call('initialize_tick_array', [pool, paying(boss), writable(arrayAt(start)), SYSTEM], i32(start)),
    ),
  ]);

  const plan = async ({ key }: Person, edge = EDGE): Promise<OrcaPosition> => {
    const mint = await generateKeyPairSigner();
    const address = pda(seed('position'), mint.address);
    const nft = derived(ASSOCIATED_TOKEN_PROGRAM_ADDRESS, key.address, TOKENS, mint.address);
    const accounts = [paying(key), key.address, writable(address), paying(mint), writable(nft), pool];
    const programs = [TOKENS, SYSTEM, RENT_SYSVAR, ASSOCIATED_TOKEN_PROGRAM_ADDRESS];
    return {
      mint,
      address,
      nft,
      open: call('open_position', [...accounts, ...programs], 0, i32(-edge), i32(edge)),
    };
  };
  const modify = (
    name: string,
    { address, nft }: OrcaPosition,
    by: Person,
    purse: Purse,
    liquidity: bigint,
    limits: Amounts,
  ): Instruction =>
    call(
      name,
      [
        writable(pool),
        TOKENS,
        by.key,
        writable(address),
        nft,
        writable(purse.a),
        writable(purse.b),
        a,
        b,
        writable(lower),
        writable(upper),
      ],
      u128(liquidity),
      ...limits.map(u64),
    );
  const increase: Orca['increase'] = (position, liquidity, most = [U64_MAX, U64_MAX], from = user) =>
    modify('increase_liquidity', position, from, from, liquidity, most);
  const trade = (who: Person, to: Purse, amount: bigint, least: bigint, sqrtPrice: bigint): Instruction => {
    const isBelow = getU128Decoder().decode(readData(localnet, pool), 65) < 1n << 64n;
    const arrays = [isBelow ? lower : upper, lower, lower].map(writable);
    const accounts = [TOKENS, who.key, writable(pool), writable(who.a), a, writable(to.b), b, ...arrays];
    return call(
      'swap',
      [...accounts, pda(seed('oracle'), pool)],
      u64(amount),
      u64(least),
      u128(sqrtPrice),
      1,
      1,
    );
  };
  const sqrtPriceAfter = (bps: number): bigint =>
    BigInt(
      Math.round(Number(getU128Decoder().decode(readData(localnet, pool), 65)) * Math.sqrt(1 - bps / 10_000)),
    );

  const mine = await plan(user);
  const deep = await plan(founder, ARRAY_TICKS - SPACING);
  await town.run(founder, [deep.open, increase(deep, 10n * LIQUIDITY, undefined, founder)]);
  await town.run(user, [mine.open, increase(mine, LIQUIDITY)]);
  const lowerPrice = (bps: number): Promise<void> =>
    town.run(founder, [trade(founder, founder, 1_000_000n * TOKEN, 0n, sqrtPriceAfter(bps))]);
  // So that there are fees to collect.
  await lowerPrice(10);

  const { address, nft, mint } = mine;
  const update = call('update_fees_and_rewards', [writable(pool), writable(address), lower, upper]);
  return {
    town,
    position: address,
    mine,
    touch: [update],
    deposit: (percent, most = U64_MAX) => [increase(mine, percentOf(LIQUIDITY, percent), [most, most])],
    withdraw: (percent, to) => [
      modify('decrease_liquidity', mine, user, to, percentOf(LIQUIDITY, percent), [0n, 0n]),
    ],
    size: () => getU128Decoder().decode(readData(localnet, address), 72),
    plan,
    increase,
    collect: (to) => [
      update,
      call('collect_fees', [
        pool,
        user.key,
        writable(address),
        nft,
        writable(to.a),
        a,
        writable(to.b),
        b,
        TOKENS,
      ]),
    ],
    close: call('close_position', [
      user.key,
      ...[user.key.address, address, mint.address, nft].map(writable),
      TOKENS,
    ]),
    swap: (amount, least) => trade(user, user, amount, least, sqrtPriceAfter(600)),
    swapFor: (to, amount) => trade(user, to, amount, 0n, sqrtPriceAfter(600)),
    lowerPrice,
  };
}
