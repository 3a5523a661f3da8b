import { type Address, generateKeyPairSigner, getU128Decoder, type Instruction } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS, TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { accountTag } from '../../../src/solana/anchor.ts';
import { METADATA_PROGRAM, RENT_SYSVAR, TOKEN_2022 } from '../../../src/solana/well-known.ts';
import { putAccount, readData } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import {
  bytes,
  callsTo,
  derived,
  i32,
  paying,
  seed,
  U64_MAX,
  u16,
  u32,
  u64,
  u128,
  writable,
} from './encode.ts';
import { type Person, TOKEN, type Town } from './town.ts';
import { LIQUIDITY, type Pool, percentOf } from './venue.ts';

const CLMM = REAL.raydium_clmm;
const call = callsTo(CLMM);
const OBSERVATION_BYTES = 52_121;
const SPACING = 10;
const ARRAY_TICKS = 60 * SPACING;
const bigEndian = (tick: number): Uint8Array => Uint8Array.from(i32(tick)).reverse();

export async function openRaydiumClmm(town: Town): Promise<Pool> {
  const { localnet, mints, user, founder } = town;
  const boss = founder.key.address;
  // Only Raydium's own key can make one. The fee is 0.05%.
  const settings = bytes(
    accountTag('AmmConfig'),
    0,
    u16(0),
    boss,
    u32(0),
    u32(500),
    u16(SPACING),
    new Uint8Array(64),
  );
  const config = putAccount(localnet, { owner: CLMM, data: settings });
  const [mintA, mintB] = [mints.a.address, mints.b.address];
  const pool = derived(CLMM, seed('pool'), config, mintA, mintB);
  const vaults = [mintA, mintB].map((mint) => writable(derived(CLMM, seed('pool_vault'), pool, mint)));
  const observation = writable(
    putAccount(localnet, { owner: CLMM, data: new Uint8Array(OBSERVATION_BYTES) }),
  );
  const bitmap = writable(derived(CLMM, seed('pool_tick_array_bitmap_extension'), pool));
  const arrays = [-ARRAY_TICKS, 0].map((start) =>
    writable(derived(CLMM, seed('tick_array'), pool, bigEndian(start))),
  );
  localnet.advance({ seconds: 10 });
  await town.run(founder, [
    call(
      'create_pool',
      [
        paying(founder.key),
        config,
        writable(pool),
        mintA,
        mintB,
        ...vaults,
        observation,
        bitmap,
        TOKENS,
        TOKENS,
        SYSTEM,
        RENT_SYSVAR,
      ],
      u128(1n << 64n),
      u64(0),
    ),
  ]);
  localnet.advance({ seconds: 10 });

  const open = async (
    { key, a, b }: Person,
    edge: number,
    liquidity: bigint,
  ): Promise<Record<'position' | 'nft' | 'range', Address>> => {
    const mint = await generateKeyPairSigner();
    const nft = derived(ASSOCIATED_TOKEN_PROGRAM_ADDRESS, key.address, TOKENS, mint.address);
    const position = derived(CLMM, seed('position'), mint.address);
    const range = derived(CLMM, seed('position'), pool, bigEndian(-edge), bigEndian(edge));
    const metadata = derived(METADATA_PROGRAM, seed('metadata'), METADATA_PROGRAM, mint.address);
    const accounts = [
      ...[paying(key), key.address, paying(mint), ...[nft, metadata, pool, range].map(writable), ...arrays],
      ...[...[position, a, b].map(writable), ...vaults, RENT_SYSVAR, SYSTEM, TOKENS],
      ...[ASSOCIATED_TOKEN_PROGRAM_ADDRESS, METADATA_PROGRAM, TOKEN_2022, mintA, mintB],
    ];
    const ticks = [-edge, edge, -ARRAY_TICKS, 0].map(i32);
    await town.run({ key, a, b }, [
      call('open_position_v2', accounts, ...ticks, u128(liquidity), u64(U64_MAX), u64(U64_MAX), 0, 0),
    ]);
    return { position, nft, range };
  };
  await open(founder, ARRAY_TICKS - SPACING, 10n * LIQUIDITY);
  const { position, nft, range } = await open(user, 200, LIQUIDITY);

  const sqrtPrice = (): bigint => getU128Decoder().decode(readData(localnet, pool), 253);
  const trade = (who: Person, amount: bigint, least: bigint, bps: number): Instruction =>
    call(
      'swap',
      [
        ...[
          who.key,
          config,
          writable(pool),
          writable(who.a),
          writable(who.b),
          ...vaults,
          observation,
          TOKENS,
        ],
        ...(sqrtPrice() < 1n << 64n ? arrays.slice(0, 1) : arrays.toReversed()),
      ],
      ...[
        u64(amount),
        u64(least),
        u128(BigInt(Math.round(Number(sqrtPrice()) * Math.sqrt(1 - bps / 10_000)))),
        1,
      ],
    );
  const lowerPrice = (bps: number): Promise<void> =>
    town.run(founder, [trade(founder, 1_000_000n * TOKEN, 0n, bps)]);
  await lowerPrice(10);

  const withdraw: Pool['withdraw'] = (percent, to) => [
    call(
      'decrease_liquidity',
      [
        user.key,
        nft,
        ...[position, pool, range].map(writable),
        ...vaults,
        ...arrays,
        writable(to.a),
        writable(to.b),
        TOKENS,
      ],
      ...[u128(percentOf(LIQUIDITY, percent)), u64(0), u64(0)],
    ),
  ];
  const deposit: Pool['deposit'] = (percent, most = U64_MAX) => [
    call(
      'increase_liquidity',
      [
        user.key,
        nft,
        ...[pool, range, position].map(writable),
        ...arrays,
        writable(user.a),
        writable(user.b),
        ...vaults,
        TOKENS,
      ],
      ...[u128(percentOf(LIQUIDITY, percent)), u64(most), u64(most)],
    ),
  ];
  return {
    town,
    position,
    touch: withdraw(0, user),
    deposit,
    withdraw,
    collect: (to) => withdraw(0, to),
    size: () => getU128Decoder().decode(readData(localnet, position), 81),
    swap: (amount, least) => trade(user, amount, least, 300),
    lowerPrice,
  };
}
