import { type Address, getU64Decoder, type Instruction } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { RENT_SYSVAR } from '../../../src/solana/well-known.ts';
import { putAccount, readData } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import { bytes, callsTo, derived, paying, seed, u16, u32, u64, writable } from './encode.ts';
import type { Purse, Town } from './town.ts';
import { DEPOSIT, type Lender, percentOf, type Venue } from './venue.ts';

const call = callsTo(REAL.drift);
const pda = (name: string, ...seeds: Parameters<typeof derived>[1][]): Address =>
  derived(REAL.drift, seed(name), ...seeds);
const [FIRST, SECOND] = [u16(0), u16(1)];
const NAME = new Uint8Array(32).fill(32);
/** The first market's token is worth one dollar by definition, so it has no oracle. */
const QUOTE_ASSET = 2;

export type Drift = Lender & Readonly<{ delegateTo(delegate: Address): Instruction }>;

/** The user has deposited token A. The program's state has one address, so a localnet has room for one of these. */
export async function openDrift(town: Town): Promise<Drift> {
  const { localnet, mints, user, founder } = town;
  const [state, signer] = [pda('drift_state'), pda('drift_signer')];
  const [market, vault] = [writable(pda('spot_market', FIRST)), writable(pda('spot_market_vault', FIRST))];
  const admin = paying(founder.key);
  const programs = [RENT_SYSVAR, SYSTEM, TOKENS];
  const insurance = writable(pda('insurance_fund_vault', FIRST));
  await town.run(founder, [
    call('initialize', [admin, writable(state), mints.a.address, signer, ...programs]),
    call(
      'initialize_spot_market',
      [market, mints.a.address, vault, insurance, signer, writable(state), SYSTEM, admin, ...programs],
      ...[...[500_000, 100_000, 500_000].map(u32), QUOTE_ASSET, ...[1e4, 1e4, 1e4, 1e4, 0, 0, 0].map(u32)],
      ...[1, 0, ...[0n, 100n * DEPOSIT, 1n, 1n].map(u64), u32(0), NAME],
    ),
  ]);

  // Any later market needs an oracle. A copy of the first does not, and lends token B at a dollar.
  const [lender, lent] = [writable(pda('spot_market', SECOND)), writable(pda('spot_market_vault', SECOND))];
  const copy = (
    from: Address,
    address: Address,
    owner: Address,
    fields: Record<number, Address | typeof FIRST>,
  ): void => {
    const data = Uint8Array.from(readData(localnet, from));
    for (const [offset, field] of Object.entries(fields)) data.set(bytes(field), Number(offset));
    putAccount(localnet, { address, owner, data });
  };
  copy(market.address, lender.address, REAL.drift, {
    8: lender.address,
    72: mints.b.address,
    104: lent.address,
    684: SECOND,
  });
  copy(vault.address, lent.address, TOKENS, { 0: mints.b.address });
  const accountsOf = ({ key }: Town['user']) =>
    [writable(pda('user', key.address, FIRST)), writable(pda('user_stats', key.address)), key] as const;
  const open = (person: Town['user']): Instruction[] => {
    const [account, stats, key] = accountsOf(person);
    const opening = [stats, writable(state), key, paying(key), RENT_SYSVAR, SYSTEM];
    return [
      call('initialize_user_stats', opening),
      call('initialize_user', [account, ...opening], FIRST, NAME),
    ];
  };
  const payB = (person: Town['user'], amount: bigint, onlyDebt: number): Instruction =>
    call(
      'deposit',
      [state, ...accountsOf(person), lent, writable(person.b), TOKENS, market, lender],
      SECOND,
      u64(amount),
      onlyDebt,
    );
  await town.run(founder, [...open(founder), payB(founder, 10n * DEPOSIT, 0)]);

  const { key } = user;
  const position = accountsOf(user)[0].address;
  const own = [state, ...accountsOf(user), vault];
  const deposit: Venue['deposit'] = (percent) => [
    call('deposit', [...own, writable(user.a), TOKENS, market], FIRST, u64(percentOf(DEPOSIT, percent)), 0),
  ];
  await town.run(user, [...open(user), ...deposit(100)]);
  return {
    town,
    position,
    touch: [call('update_user_name', [writable(position), key], FIRST, new Uint8Array(32).fill(65))],
    deposit,
    withdraw: (percent, to) => [
      call(
        'withdraw',
        [...own, signer, writable(to.a), TOKENS, market],
        FIRST,
        u64(percentOf(DEPOSIT, percent)),
        1,
      ),
    ],
    borrow: (amount: bigint, to: Purse) => [
      call(
        'withdraw',
        [state, ...accountsOf(user), lent, signer, writable(to.b), TOKENS, market, lender],
        SECOND,
        u64(amount),
        0,
      ),
    ],
    repay: (amount) => [payB(user, amount, 1)],
    delegateTo: (delegate) => call('update_user_delegate', [writable(position), key], FIRST, delegate),
    size: () => getU64Decoder().decode(readData(localnet, position), 104),
  };
}
