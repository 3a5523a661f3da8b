import type { Address } from '@solana/kit';
import { AccountState, ASSOCIATED_TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import type { Account } from '../../solana/account.ts';
import { addressAt, addressBytes, bumpFinder, bumpOf, deriveAddress } from '../../solana/addresses.ts';
import { ensure, u64At, viewOf } from '../../solana/layout.ts';
import { oncePer, recentValues } from '../../solana/remember.ts';
import { TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import type { Decoded } from '../kind.ts';
import type { Range } from '../pins.ts';
import { ACCOUNT_BYTES, ensureFlags, extensionsOf, tokenLayoutOf } from './token-layout.ts';

export type TokenAccount = Readonly<{
  mint: Address;
  owner: Address;
  amount: bigint;
  delegate: Address | null;
  allowance: bigint;
  closeAuthority: Address | null;
  frozen: boolean;
  /** Set for wrapped SOL: the lamports that are rent. All above them are, or will become, the amount. */
  reserve: bigint | null;
  /** Token-2022: where the withheld transfer fees lie, and the encrypted balance. */
  withheldAt: number | null;
  confidential: Range | null;
  /** Token-2022: protections that the owner can turn on and off. */
  switches: readonly Readonly<{ name: string; range: Range; on: boolean }>[];
  /** Token-2022: where another extension could start without the account growing. */
  freeAt: number | null;
  /** Whether it may be larger than its mint requires. */
  roomy: boolean;
}>;
export type Side = Decoded<TokenAccount>;

export const AMOUNT_OFFSET = 64;
export const ALLOWANCE_OFFSET = 121;
/** An extension's type and length. */
const EXTENSION_HEADER = 4;
const TRANSFER_FEE_AMOUNT = 2;
const CONFIDENTIAL_ACCOUNT = 5;
const SWITCHES: Readonly<Record<number, string>> = { 8: 'demand for memos', 11: 'lock against programs' };
/** The extensions that a mint, or being associated, forces on an account. */
const REQUIRED: readonly number[] = [TRANSFER_FEE_AMOUNT, 7, 13, 15, 27];
const STATE_OFFSET = 108;

/** The generated decoder spells every address in base58 anew, which was a ninth of the engine's time. */
export const decodeTokenAccount = oncePer((account: Account): TokenAccount | null => {
  if (!TOKEN_PROGRAMS.includes(account.program) || tokenLayoutOf(account) !== 'account') return null;
  ensureFlags(account, [72, 109, 129]);
  const { data } = account;
  const state = viewOf(account).getUint8(STATE_OFFSET);
  ensure(state <= AccountState.Frozen);
  const extensions = extensionsOf(account);
  const withheld = extensions.find(({ type }) => type === TRANSFER_FEE_AMOUNT);
  const confidential = extensions.find(({ type }) => type === CONFIDENTIAL_ACCOUNT);
  ensure(!withheld || withheld.end - withheld.start === 8);
  ensure(!confidential || confidential.end - confidential.start >= 263);
  const switches = extensions.flatMap(({ type, start, end }) => {
    const name = SWITCHES[type];
    return name ? [{ name, range: [start - 4, end] as const, on: account.data[start] === 1 }] : [];
  });
  const usedUpTo = extensions.at(-1)?.end ?? ACCOUNT_BYTES + 1;
  return {
    mint: addressAt(data, 0),
    owner: addressAt(data, 32),
    amount: u64At(account, AMOUNT_OFFSET),
    delegate: data[72] ? addressAt(data, 76) : null,
    allowance: u64At(account, ALLOWANCE_OFFSET),
    closeAuthority: data[129] ? addressAt(data, 133) : null,
    frozen: state === AccountState.Frozen,
    reserve: data[109] ? u64At(account, 113) : null,
    withheldAt: withheld?.start ?? null,
    // After the pending balance, which others add to: the available one, the owner's copy of it, and two switches.
    confidential: confidential ? [confidential.start + 161, confidential.start + 263] : null,
    switches,
    freeAt: usedUpTo + EXTENSION_HEADER <= account.data.length ? usedUpTo : null,
    roomy:
      account.size > (extensions.at(-1)?.end ?? ACCOUNT_BYTES) ||
      extensions.some(({ type }) => !REQUIRED.includes(type)),
  };
});

export function associatedAddress(owner: Address, mint: Address, program: Address): Address {
  return deriveAddress(ASSOCIATED_TOKEN_PROGRAM_ADDRESS, [owner, program, mint].map(addressBytes)).address;
}

/** The user's wallet is tried with each mint against every account of a transaction. */
const finders = recentValues<ReturnType<typeof bumpFinder>>(1_024);

/** Null unless the address is the associated one of this owner and mint. */
export function bumpFor(address: Address, owner: Address, mint: Address, program: Address): number | null {
  const seeds = [owner, program, mint];
  return finders(`${owner} ${program} ${mint}`, () =>
    bumpFinder(ASSOCIATED_TOKEN_PROGRAM_ADDRESS, seeds.map(addressBytes)),
  )(address);
}

export function associatedBump({ address, program, data }: Account): number | null {
  return bumpOf(address, ASSOCIATED_TOKEN_PROGRAM_ADDRESS, [
    data.subarray(32, 64),
    addressBytes(program),
    data.subarray(0, 32),
  ]);
}
