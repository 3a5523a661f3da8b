import { type Address, generateKeyPairSigner, type Instruction, type KeyPairSigner } from '@solana/kit';
import { getCreateAccountInstruction, SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { getInitializeMint2Instruction, TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { CLOCK_SYSVAR, RENT_SYSVAR, STAKE_PROGRAM } from '../../../src/solana/well-known.ts';
import { callOf, readonly } from '../../guard/attacks/attack.ts';
import { createTokenAccount, fund, putAccount, SOL } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import { callsTo, derived, paying, seed, u32, u64, writable } from './encode.ts';
import type { Town } from './town.ts';

const POOLS = REAL.stake_pool;
const call = callsTo(POOLS);
const STAKE_BYTES = 200;

export type StakePool = Readonly<{
  shareMint: Address;
  deposit(lamports: bigint, leastShares: bigint): Instruction;
  /** Into a new stake account, whose key must sign too. */
  withdraw(
    shares: bigint,
    owner: Address,
  ): Promise<Readonly<{ stake: KeyPairSigner; instructions: Instruction[] }>>;
}>;

/** A pool with no validators and no fees, in which the user has 50 SOL. */
export async function openStakePool(town: Town): Promise<StakePool> {
  const { localnet, user, founder } = town;
  const blank = (owner: Address, size: number): Address =>
    putAccount(localnet, { owner, data: new Uint8Array(size) });
  const [pool, validators] = [blank(POOLS, 611), blank(POOLS, 9 + 73)];
  const [reserve, shareMint] = [blank(STAKE_PROGRAM, STAKE_BYTES), blank(TOKENS, 82)];
  fund(localnet, reserve, SOL);
  const authority = derived(POOLS, pool, seed('withdraw'));
  await town.run(founder, [
    callOf(STAKE_PROGRAM)(
      0,
      [writable(reserve), readonly(RENT_SYSVAR)],
      authority,
      authority,
      new Uint8Array(48),
    ),
    getInitializeMint2Instruction({ mint: shareMint, decimals: 9, mintAuthority: authority }),
  ]);
  const mint = { address: shareMint, program: TOKENS, decimals: 9, authority: null };
  const fees = writable(await createTokenAccount(localnet, { mint, owner: founder.key.address }));
  const shares = writable(await createTokenAccount(localnet, { mint, owner: user.key.address }));
  const boss = founder.key;
  await town.run(founder, [
    call(
      0,
      [
        writable(pool),
        boss,
        boss.address,
        authority,
        writable(validators),
        reserve,
        writable(shareMint),
        fees,
        TOKENS,
      ],
      ...[new Uint8Array(49), u32(1)],
    ),
  ]);
  const deposit: StakePool['deposit'] = (lamports, least) =>
    call(
      25,
      [
        writable(pool),
        authority,
        writable(reserve),
        paying(user.key),
        shares,
        fees,
        fees,
        writable(shareMint),
        SYSTEM,
        TOKENS,
      ],
      ...[u64(lamports), u64(least)],
    );
  await town.run(user, [deposit(50n * SOL, 0n)]);

  return {
    shareMint,
    deposit,
    async withdraw(amount, owner) {
      const stake = await generateKeyPairSigner();
      const lamports = localnet.svm.minimumBalanceForRentExemption(BigInt(STAKE_BYTES));
      const accounts = [
        ...[
          writable(pool),
          writable(validators),
          authority,
          writable(reserve),
          writable(stake.address),
          owner,
        ],
        ...[user.key, shares, fees, writable(shareMint), CLOCK_SYSVAR, TOKENS, STAKE_PROGRAM],
      ];
      const opening = {
        payer: user.key,
        newAccount: stake,
        lamports,
        space: STAKE_BYTES,
        programAddress: STAKE_PROGRAM,
      };
      return { stake, instructions: [getCreateAccountInstruction(opening), call(10, accounts, u64(amount))] };
    },
  };
}
