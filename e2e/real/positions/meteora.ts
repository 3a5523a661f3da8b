import {
  type Address,
  address,
  generateKeyPairSigner,
  getI64Encoder,
  getU128Decoder,
  type Instruction,
} from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { sum } from '../../../src/solana/numbers.ts';
import { RENT_SYSVAR } from '../../../src/solana/well-known.ts';
import { readData } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import { callsTo, derived, i32, type Listed, paying, seed, u16, u64, writable } from './encode.ts';
import type { Person, Purse, Town } from './town.ts';
import { DEPOSIT, type Exchange, percentOf, type Venue } from './venue.ts';

const DLMM = REAL.meteora_dlmm;
const call = callsTo(DLMM);
/** An optional account that is left out holds the program's own address. */
const NONE = DLMM;
const EVENTS = [derived(DLMM, seed('__event_authority')), DLMM];
/** Seeds the address of every pool that anyone may open with settings of their own. */
const OPEN_POOLS = address('MFGQxwAmB91SwuYX36okv2Qmdc9aMuHTwWGUrp4AtB1');
/** Bins of 0.1% on each side of a price of 1. */
const [BIN_STEP, EDGE] = [10, 20];
const SPOT_IMBALANCED = 6;

export type Meteora = Venue & Exchange & Readonly<{ collect(to: Purse): Instruction[] }>;

export async function openMeteora(town: Town): Promise<Meteora> {
  const { localnet, mints, user, founder } = town;
  const [x, y] = [mints.a.address, mints.b.address];
  const pair = derived(DLMM, OPEN_POOLS, x, y);
  const reserves = [x, y].map((mint) => writable(derived(DLMM, pair, mint)));
  const oracle = writable(derived(DLMM, seed('oracle'), pair));
  const indexes = [-1, 0].map((index) => getI64Encoder().encode(index));
  const arrays = indexes.map((index) => writable(derived(DLMM, seed('bin_array'), pair, index)));
  await town.run(founder, [
    call(
      'initialize_customizable_permissionless_lb_pair',
      [
        writable(pair),
        NONE,
        x,
        y,
        ...reserves,
        oracle,
        founder.a,
        paying(founder.key),
        TOKENS,
        SYSTEM,
        founder.b,
        ...EVENTS,
      ],
      ...[i32(0), u16(BIN_STEP), u16(10_000), new Uint8Array(67)],
    ),
    ...indexes.map((index, at) =>
      call('initialize_bin_array', [pair, arrays[at] as Listed, paying(founder.key), SYSTEM], index),
    ),
  ]);

  const modifying = (position: Address, { key }: Person, { a, b }: Purse): Listed[] => [
    ...[writable(position), writable(pair), NONE, writable(a), writable(b), ...reserves],
    ...[x, y, ...arrays, key, TOKENS, TOKENS, ...EVENTS],
  ];
  const add = (position: Address, person: Person, amount: bigint): Instruction =>
    call(
      'add_liquidity_by_strategy',
      modifying(position, person, person),
      ...[
        u64(amount),
        u64(amount),
        i32(0),
        i32(EDGE),
        i32(-EDGE),
        i32(EDGE),
        SPOT_IMBALANCED,
        new Uint8Array(64),
      ],
    );
  const open = async (person: Person, amount: bigint): Promise<Address> => {
    const position = await generateKeyPairSigner();
    const accounts = [paying(person.key), paying(position), pair, person.key, SYSTEM, RENT_SYSVAR, ...EVENTS];
    await town.run(person, [
      call('initialize_position', accounts, i32(-EDGE), i32(2 * EDGE + 1)),
      add(position.address, person, amount),
    ]);
    return position.address;
  };
  await open(founder, 9n * DEPOSIT);
  const position = await open(user, DEPOSIT);

  const trade = ({ key, a, b }: Person, amount: bigint, least: bigint): Instruction =>
    call(
      'swap',
      [
        ...[writable(pair), NONE, ...reserves, writable(a), writable(b), x, y, oracle, NONE],
        ...[key, TOKENS, TOKENS, ...EVENTS, ...arrays.toReversed()],
      ],
      ...[u64(amount), u64(least)],
    );
  const inEachBin = (10n * DEPOSIT) / BigInt(EDGE);
  const lowerPrice = (bps: number): Promise<void> =>
    town.run(founder, [trade(founder, (inEachBin * BigInt(bps)) / BigInt(BIN_STEP), 0n)]);
  await lowerPrice(1);

  return {
    town,
    position,
    touch: [call('update_fees_and_rewards', [writable(position), writable(pair), ...arrays, user.key])],
    deposit: (percent) => [add(position, user, percentOf(DEPOSIT, percent))],
    withdraw: (percent, to) => [
      call(
        'remove_liquidity_by_range',
        modifying(position, user, to),
        i32(-EDGE),
        i32(EDGE),
        u16(100 * percent),
      ),
    ],
    collect: ({ a, b }) => [
      call('claim_fee', [
        writable(pair),
        writable(position),
        ...arrays,
        user.key,
        ...reserves,
        writable(a),
        writable(b),
        x,
        y,
        TOKENS,
        ...EVENTS,
      ]),
    ],
    size: () =>
      sum(
        Array.from({ length: 70 }, (_, bin) =>
          getU128Decoder().decode(readData(localnet, position), 72 + 16 * bin),
        ),
      ),
    swap: (amount, least) => trade(user, amount, least),
    lowerPrice,
  };
}
