import { type Address, address, getU64Decoder, type Instruction } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { INSTRUCTIONS_SYSVAR, RENT_SYSVAR } from '../../../src/solana/well-known.ts';
import { patchAccount, putAccount, readData } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import { bytes, callsTo, derived, i32, paying, seed, u32, u64, writable } from './encode.ts';
import type { Purse, Town } from './town.ts';
import { DEPOSIT, type Lender, percentOf } from './venue.ts';

const KAMINO = REAL.kamino_lend;
const call = callsTo(KAMINO);
/** An optional account that is left out holds the program's own address. */
const NONE = KAMINO;
const FIRST_PYTH = address('FsJ3A3u2vn5cTVofAjvy6y5kwABJAqYWpe4975bi2epH');
const CONFIG = 4_856;
const NO_LIMIT = u64(2n ** 60n);

/** By offset in a reserve's settings, which would take a dozen instructions to set. Half may be borrowed, at 10% a year. */
function settings(oracle: Address): [number, Uint8Array][] {
  const curve = Array.from({ length: 11 }, (_, point) => bytes(u32(point ? 10_000 : 0), u32(1_000)));
  return [
    [0, bytes(0)],
    [16, bytes(50, 60)],
    [64, bytes(...curve, u64(100), NO_LIMIT, NO_LIMIT, seed('TOKEN'))],
    [240, bytes(u64(3_600), u64(3_600))],
    [368, bytes(oracle)],
    [648, NO_LIMIT],
  ];
}

/** A price of 1 in the first of Pyth's formats, which is the one that this build reads. */
function firstPythPrice(time: bigint, slot: bigint): Uint8Array {
  const data = new Uint8Array(3_312);
  const [price, confidence] = [u64(100_000_000), u64(1_000)];
  data.set(bytes(...[0xa1b2c3d4, 2, 3, data.length, 1].map(u32), i32(-8)));
  data.set(price, 48);
  data.set(u64(time), 96);
  data.set(bytes(price, confidence, u32(1), u32(0), u64(slot)), 208);
  return data;
}

/** The user has deposited token A. */
export async function openKamino(town: Town): Promise<Lender> {
  const { localnet, mints, user, founder } = town;
  const blank = (size: number): Address =>
    putAccount(localnet, { owner: KAMINO, data: new Uint8Array(size) });
  const { unixTimestamp, slot } = localnet.svm.getClock();
  const oracle = putAccount(localnet, { owner: FIRST_PYTH, data: firstPythPrice(unixTimestamp, slot) });
  const market = blank(4_664);
  const authority = derived(KAMINO, seed('lma'), market);
  await town.run(founder, [
    call(
      'init_lending_market',
      [paying(founder.key), writable(market), authority, SYSTEM, RENT_SYSVAR],
      new Uint8Array(32),
    ),
  ]);

  type Reserve = Record<'reserve' | 'mint' | 'supply' | 'fees' | 'shares' | 'locked', Address>;
  const openReserve = async (side: keyof Purse): Promise<Reserve> => {
    const [reserve, mint] = [blank(8_624), mints[side].address];
    const part = (name: string): Address => derived(KAMINO, seed(name), market, mint);
    const [supply, fees] = [part('reserve_liq_supply'), part('fee_receiver')];
    const [shares, locked] = [part('reserve_coll_mint'), part('reserve_coll_supply')];
    await town.run(founder, [
      call('init_reserve', [
        ...[paying(founder.key), market, authority, writable(reserve), mint],
        ...[supply, fees, shares, locked].map(writable),
        ...[RENT_SYSVAR, TOKENS, TOKENS, SYSTEM],
      ]),
    ]);
    for (const [offset, value] of settings(oracle)) patchAccount(localnet, reserve, CONFIG + offset, value);
    return { reserve, mint, supply, fees, shares, locked };
  };
  const [a, b] = [await openReserve('a'), await openReserve('b')];

  const obligationOf = (owner: Address): Address =>
    derived(KAMINO, bytes(0), bytes(0), owner, market, SYSTEM, SYSTEM);
  const position = obligationOf(user.key.address);
  const refreshReserve = ({ reserve }: Reserve): Instruction =>
    call('refresh_reserve', [writable(reserve), market, oracle, NONE, NONE, NONE]);
  const refreshObligation = (obligation: Address, reserves: readonly Reserve[]): Instruction =>
    call('refresh_obligation', [
      market,
      writable(obligation),
      ...reserves.map(({ reserve }) => writable(reserve)),
    ]);
  /** The program wants the reserve that is used to be refreshed last, and the obligation just after it. */
  const refresh = (used: Reserve): Instruction[] => {
    const owes = readData(localnet, position)[2_287];
    return [
      ...[used === a ? b : a, used].map(refreshReserve),
      refreshObligation(position, owes ? [a, b] : [a]),
    ];
  };
  const TAIL = [NONE, TOKENS, TOKENS, INSTRUCTIONS_SYSVAR];
  const deposit = ({ key }: Town['user'], from: Address, into: Reserve, amount: bigint): Instruction =>
    call(
      'deposit_reserve_liquidity_and_obligation_collateral',
      [
        ...[paying(key), writable(obligationOf(key.address)), market, authority],
        ...[into.reserve, into.mint, into.supply, into.shares, into.locked, from].map(writable),
        ...TAIL,
      ],
      u64(amount),
    );
  for (const [person, from, into, amount] of [
    [user, user.a, a, DEPOSIT],
    [founder, founder.b, b, 100n * DEPOSIT],
  ] as const) {
    const { key } = person;
    const [profile, obligation] = [
      derived(KAMINO, seed('user_meta'), key.address),
      obligationOf(key.address),
    ];
    await town.run(person, [
      call('init_user_metadata', [key, paying(key), writable(profile), NONE, RENT_SYSVAR, SYSTEM], SYSTEM),
      call(
        'init_obligation',
        [key, paying(key), writable(obligation), market, SYSTEM, SYSTEM, profile, RENT_SYSVAR, SYSTEM],
        0,
        0,
      ),
    ]);
    await town.run(person, [
      refreshReserve(into),
      refreshObligation(obligation, []),
      deposit(person, from, into, amount),
    ]);
  }

  return {
    town,
    position,
    touch: refresh(a),
    deposit: (percent) => [...refresh(a), deposit(user, user.a, a, percentOf(DEPOSIT, percent))],
    withdraw: (percent, to) => [
      ...refresh(a),
      call(
        'withdraw_obligation_collateral_and_redeem_reserve_collateral',
        [
          ...[paying(user.key), writable(position), market, authority],
          ...[a.reserve, a.mint, a.locked, a.shares, a.supply, to.a].map(writable),
          ...TAIL,
        ],
        u64(percentOf(DEPOSIT, percent)),
      ),
    ],
    borrow: (amount, to) => [
      ...refresh(b),
      call(
        'borrow_obligation_liquidity',
        [
          ...[user.key, writable(position), market, authority],
          ...[b.reserve, b.mint, b.supply, b.fees, to.b].map(writable),
          ...[NONE, TOKENS, INSTRUCTIONS_SYSVAR],
        ],
        u64(amount),
      ),
    ],
    repay: (amount) => [
      ...refresh(b),
      call(
        'repay_obligation_liquidity',
        [
          user.key,
          writable(position),
          market,
          ...[b.reserve, b.mint, b.supply, user.b].map(writable),
          TOKENS,
          INSTRUCTIONS_SYSVAR,
        ],
        u64(amount),
      ),
    ],
    size: () => getU64Decoder().decode(readData(localnet, position), 128),
  };
}
