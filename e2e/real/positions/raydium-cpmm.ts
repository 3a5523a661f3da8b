import { address, type Instruction } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS as SYSTEM } from '@solana-program/system';
import { ASSOCIATED_TOKEN_PROGRAM_ADDRESS, TOKEN_PROGRAM_ADDRESS as TOKENS } from '@solana-program/token';
import { accountTag } from '../../../src/solana/anchor.ts';
import { RENT_SYSVAR, TOKEN_2022 } from '../../../src/solana/well-known.ts';
import { createTokenAccount, putAccount, readData, WRAPPED_SOL } from '../../localnet/fixtures.ts';
import { REAL } from '../load.ts';
import { bytes, callsTo, derived, paying, seed, u16, u64, writable } from './encode.ts';
import { type Person, TOKEN, type Town } from './town.ts';
import type { Exchange } from './venue.ts';

const CPMM = REAL.raydium_cpmm;
const call = callsTo(CPMM);
/** The program pays its fee for a new pool to this token account, and to no other. */
const FEE_RECEIVER = address('DNXgeM9EiiaAbaWvwjHj9fQQLAX5ZsfHyvmYUNRAdNC8');
const DEPTH = 1_000_000n * TOKEN;

export type RaydiumCpmm = Exchange &
  Readonly<{
    /** The user buys exactly this much of token B. */
    buy(amount: bigint, most: bigint): Instruction;
    deposit(shares: bigint, mostOfEach: bigint): Instruction;
    withdraw(shares: bigint, leastOfEach: bigint): Instruction;
  }>;

export async function openRaydiumCpmm(town: Town, creator = town.founder): Promise<RaydiumCpmm> {
  const { localnet, mints, user, founder } = town;
  // Only Raydium's own key can make one. The fee is 0.05%.
  const settings = bytes(accountTag('AmmConfig'), 0, 0, u16(0), u64(500), new Uint8Array(216));
  const config = putAccount(localnet, { owner: CPMM, data: settings });
  const wrapped = await createTokenAccount(localnet, { mint: WRAPPED_SOL, owner: founder.key.address });
  putAccount(localnet, { address: FEE_RECEIVER, owner: TOKENS, data: readData(localnet, wrapped) });
  const [mintA, mintB] = [mints.a.address, mints.b.address];
  const authority = derived(CPMM, seed('vault_and_lp_mint_auth_seed'));
  const pool = derived(CPMM, seed('pool'), config, mintA, mintB);
  const shareMint = derived(CPMM, seed('pool_lp_mint'), pool);
  const vaults = [mintA, mintB].map((mint) => writable(derived(CPMM, seed('pool_vault'), pool, mint)));
  const observation = writable(derived(CPMM, seed('observation'), pool));
  const founding = derived(ASSOCIATED_TOKEN_PROGRAM_ADDRESS, creator.key.address, TOKENS, shareMint);
  await town.run(creator, [
    call(
      'initialize',
      [
        ...[paying(creator.key), config, authority, writable(pool), mintA, mintB],
        ...[...[shareMint, creator.a, creator.b, founding].map(writable), ...vaults, writable(FEE_RECEIVER)],
        ...[observation, TOKENS, TOKENS, TOKENS, ASSOCIATED_TOKEN_PROGRAM_ADDRESS, SYSTEM, RENT_SYSVAR],
      ],
      ...[u64(DEPTH), u64(DEPTH), u64(0)],
    ),
  ]);
  localnet.advance({ seconds: 10 });
  const mint = { address: shareMint, program: TOKENS, decimals: 9, authority: null };
  const shares = await createTokenAccount(localnet, { mint, owner: user.key.address });

  const trade = (name: string, { key, a, b }: Person, first: bigint, second: bigint): Instruction =>
    call(
      name,
      [
        key,
        authority,
        config,
        ...[pool, a, b].map(writable),
        ...vaults,
        TOKENS,
        TOKENS,
        mintA,
        mintB,
        observation,
      ],
      ...[u64(first), u64(second)],
    );
  const providing = [
    ...[user.key, authority, ...[pool, shares, user.a, user.b].map(writable), ...vaults],
    ...[TOKENS, TOKEN_2022, mintA, mintB, writable(shareMint)],
  ];
  const memo = address('MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr');
  return {
    town,
    swap: (amount, least) => trade('swap_base_input', user, amount, least),
    buy: (amount, most) => trade('swap_base_output', user, most, amount),
    deposit: (amount, most) => call('deposit', providing, u64(amount), u64(most), u64(most)),
    withdraw: (amount, least) => call('withdraw', [...providing, memo], u64(amount), u64(least), u64(least)),
    lowerPrice(bps) {
      const amount = BigInt(Math.round(Number(DEPTH) * (1 / Math.sqrt(1 - bps / 10_000) - 1)));
      return town.run(founder, [trade('swap_base_input', founder, amount, 0n)]);
    },
  };
}
