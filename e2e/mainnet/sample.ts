import { type AccountMeta, type Address, isOffCurveAddress, isSignerRole, isWritableRole } from '@solana/kit';
import { getMintEncoder, TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { KNOWN_PROGRAMS } from '../../src/programs/list.ts';
import { type Account, type Accounts, emptyAccount } from '../../src/solana/account.ts';
import { UPGRADEABLE_LOADER } from '../../src/solana/well-known.ts';
import { mainnetRent, type Rebuilt, rebuild } from './rebuild.ts';
import type { Recorded, TokenBalance } from './records.ts';

// A record does not say what its read-only accounts are. Mints and programs are told from the whole sample.

export type Sampled = Rebuilt & Readonly<{ readOnly: Accounts }>;

/** The account of an upgradeable program holds a tag and the address of its code. */
const PROGRAM_RENT = mainnetRent(36);
const RENT_PER_BYTE = mainnetRent(1) - mainnetRent(0);

/**
 * People send lamports to programs, so any balance that is not the rent of some other size may be a program's.
 * That takes some wallets for programs too, which errs towards red.
 */
function mayBeProgram(address: Address, lamports: bigint): boolean {
  const isOtherRent = lamports !== PROGRAM_RENT && lamports % RENT_PER_BYTE === 0n;
  return lamports >= PROGRAM_RENT && !isOtherRent && !isOffCurveAddress(address);
}

export function asProgram(account: Account): Account {
  return { ...account, executable: true, program: UPGRADEABLE_LOADER };
}

/** With no authority and no extension. */
function asMint(account: Account, { decimals, programId = TOKEN_PROGRAM_ADDRESS }: TokenBalance): Account {
  const fields = {
    decimals,
    supply: 2n ** 63n,
    isInitialized: true,
    mintAuthority: null,
    freezeAuthority: null,
  };
  const data = Uint8Array.from(getMintEncoder().encode(fields));
  return { ...account, program: programId, data, size: data.length };
}

export function sampleOf(records: readonly Recorded[]): Sampled[] {
  const sample = records.map(rebuild);
  const balances = sample.flatMap(({ record }) => [...record.preTokenBalances, ...record.postTokenBalances]);
  const mints = new Map(balances.map((balance) => [balance.mint, balance]));
  const called = new Set(sample.flatMap(({ view }) => view.instructions.map((it) => it.programAddress)));
  const signers = new Set(
    sample.flatMap(({ view }) => view.keys.filter(({ role }) => isSignerRole(role)).map((it) => it.address)),
  );

  function accountAt({ address, role }: AccountMeta, lamports: bigint): Account[] {
    const account = { ...emptyAccount(address), lamports };
    // A program stays one where a transaction lists it as writable.
    if (called.has(address) || KNOWN_PROGRAMS.has(address)) return [asProgram(account)];
    if (isWritableRole(role) || lamports === 0n) return [];
    const balance = mints.get(address);
    if (balance) return [asMint(account, balance)];
    return [!signers.has(address) && mayBeProgram(address, lamports) ? asProgram(account) : account];
  }

  return sample.map((rebuilt) => {
    const { view, record } = rebuilt;
    const accounts = view.keys.flatMap((key, index) =>
      accountAt(key, BigInt(record.preBalances[index] ?? 0)),
    );
    return { ...rebuilt, readOnly: new Map(accounts.map((account) => [account.address, account])) };
  });
}
