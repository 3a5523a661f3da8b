import { type Address, address, getU64Decoder, getU128Decoder, type Instruction } from '@solana/kit';
import { TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { RENT_SYSVAR } from '../../../src/solana/well-known.ts';
import { encodePriceUpdate, PYTH_RECEIVER } from '../../dapp/price-update.ts';
import { createTokenAccount, putAccount, readData } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import { bytes, callsTo, derived, paying, seed, u64, writable } from './encode.ts';
import type { Person, Purse, Town } from './town.ts';
import { DEPOSIT, type Lender, percentOf } from './venue.ts';

const NO_ORACLE = address('nu11111111111111111111111111111111111111111');
const DEBT_COUNT = 203;
const NO_LIMIT = u64(2n ** 60n);

/** Half of a deposit may be borrowed, at 5% to 50% a year and for a fee of 0.1%. */
function reserveConfig(feeReceiver: Address): Uint8Array {
  const [utilization, loanToValue, bonus, threshold] = [bytes(80, 90), 50, 5, 60];
  const [rates, fees] = [bytes(5, 10, 30, u64(50)), bytes(u64(10n ** 15n), u64(0), 0)];
  const unused = new Uint8Array(11);
  return bytes(
    ...[utilization, loanToValue, bonus, threshold, rates, fees, NO_LIMIT, NO_LIMIT, feeReceiver],
    ...[unused, bonus, threshold, u64(0), 0, NO_LIMIT, NO_LIMIT],
  );
}

type Borrower = Lender & Readonly<{ owed(): bigint }>;
export type Solend = Borrower & Readonly<{ openAccount(owner: Person): Promise<Borrower> }>;

/** The user has deposited token A. The program does not check its own address, so it can stand in for one with no reader. */
export async function openSolend(town: Town, program: Address = REAL.solend): Promise<Solend> {
  const { localnet, mints, user, founder } = town;
  const call = callsTo(program);
  const blank = (size: number, owner: Address = program): Address =>
    putAccount(localnet, { owner, data: new Uint8Array(size) });
  const { unixTimestamp, slot } = localnet.svm.getClock();
  const oracle = putAccount(localnet, {
    owner: PYTH_RECEIVER,
    data: encodePriceUpdate(10n, unixTimestamp, slot),
  });
  const market = blank(290);
  const authority = derived(program, market);
  const currency = new Uint8Array(32);
  currency.set(seed('USD'));
  await town.run(founder, [
    call(0, [writable(market), RENT_SYSVAR, TOKENS, PYTH_RECEIVER, NO_ORACLE], founder.key.address, currency),
  ]);

  const openReserve = async (
    side: keyof Purse,
  ): Promise<Record<'reserve' | 'supply' | 'fees' | 'shares' | 'locked', Address>> => {
    const [reserve, shares] = [blank(619), blank(82, TOKENS)];
    const [supply, fees, locked, receipt] = [
      blank(165, TOKENS),
      blank(165, TOKENS),
      blank(165, TOKENS),
      blank(165, TOKENS),
    ];
    const accounts = [
      ...[founder[side], receipt, reserve].map(writable),
      mints[side].address,
      ...[supply, fees, shares, locked].map(writable),
      ...[oracle, oracle, NO_ORACLE, market, authority, founder.key, founder.key, RENT_SYSVAR, TOKENS],
    ];
    await town.run(founder, [call(2, accounts, u64(100n * DEPOSIT), reserveConfig(fees))]);
    return { reserve, supply, fees, shares, locked };
  };
  const [a, b] = [await openReserve('a'), await openReserve('b')];

  const shareMint = { address: a.shares, program: TOKENS, decimals: 6, authority: null };
  const refreshReserves = [a, b].map(({ reserve }) => call(3, [writable(reserve), oracle, NO_ORACLE]));

  const openAccount = async (owner: Person): Promise<Borrower> => {
    const { key } = owner;
    const position = blank(1_300);
    const receipts = await createTokenAccount(localnet, { mint: shareMint, owner: key.address });
    const refresh = (): Instruction[] => {
      const debts = readData(localnet, position)[DEBT_COUNT] ? [b.reserve] : [];
      return [...refreshReserves, call(7, [position, a.reserve, ...debts].map(writable))];
    };
    const deposit: Lender['deposit'] = (percent) => [
      call(
        14,
        [
          ...[owner.a, receipts, a.reserve, a.supply, a.shares].map(writable),
          ...[market, authority, writable(a.locked), writable(position), paying(key)],
          ...[oracle, NO_ORACLE, key, TOKENS],
        ],
        u64(percentOf(DEPOSIT, percent)),
      ),
    ];
    await town.run(owner, [call(6, [writable(position), market, key, RENT_SYSVAR, TOKENS]), ...deposit(100)]);
    const signing = [key, key, TOKENS, writable(a.reserve)];
    return {
      town,
      position,
      touch: refresh(),
      deposit,
      withdraw: (percent, to) => [
        ...refresh(),
        call(
          15,
          [
            ...[a.locked, receipts, a.reserve, position, market].map(writable),
            ...[authority, ...[to.a, a.shares, a.supply].map(writable), ...signing],
          ],
          u64(percentOf(DEPOSIT, percent)),
        ),
      ],
      borrow: (amount, to) => [
        ...refresh(),
        call(
          10,
          [
            ...[b.supply, to.b, b.reserve, b.fees, position, market].map(writable),
            authority,
            ...signing.slice(1),
          ],
          u64(amount),
        ),
      ],
      // Anyone may repay a loan, and here it is always the user.
      repay: (amount) => [
        call(
          11,
          [...[user.b, b.supply, b.reserve, position].map(writable), market, user.key, TOKENS],
          u64(amount),
        ),
      ],
      owed: () => getU128Decoder().decode(readData(localnet, position), 340),
      size: () => getU64Decoder().decode(readData(localnet, position), 236),
    };
  };
  return { ...(await openAccount(user)), openAccount };
}
