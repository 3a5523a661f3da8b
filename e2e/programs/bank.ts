import { AccountRole, type Address, address, getAddressEncoder, type Instruction } from '@solana/kit';
import { TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import { findVault } from './sleeper.ts';

export const BANK_ADDRESS = address('Bank111111111111111111111111111111111111111');
/** It owns the vault, and is derived as the sleeper's is. */
export const BANK_AUTHORITY = await findVault(BANK_ADDRESS);

/** Where a position's fields lie, as in bank.c. */
export const POSITION = { holderAt: 0, isByNft: 4, deposited: 8, owed: 16 };

const KINDS = ['deposit', 'withdraw', 'borrow', 'refresh', 'hand-over'] as const;

/** `holder` is the owner's address, or with `isByNft` the mint of the NFT that stands for the position. */
export type PositionLayout = Readonly<{ size: number; holderAt: number; holder: Address; isByNft: boolean }>;

export function encodePosition(
  { size, holderAt, holder, isByNft }: PositionLayout,
  deposited: bigint,
): Uint8Array {
  const data = Buffer.alloc(size);
  data.writeUInt32LE(holderAt, POSITION.holderAt);
  data.writeUInt32LE(Number(isByNft), POSITION.isByNft);
  data.writeBigUInt64LE(deposited, POSITION.deposited);
  data.set(getAddressEncoder().encode(holder), holderAt);
  return data;
}

export type BankInput = Readonly<{
  kind: (typeof KINDS)[number];
  position: Address;
  /** Anyone may deposit. A refresh needs no signer, and leaves this and the rest out. */
  signer: Address;
  /** Where the tokens come from or go. A position is handed over to this account's owner. */
  tokens: Address;
  vault: Address;
  nftAccount?: Address;
  amount: bigint;
}>;

export function getBankInstruction({
  kind,
  position,
  signer,
  tokens,
  vault,
  nftAccount,
  amount,
}: BankInput): Instruction {
  const { READONLY, WRITABLE, READONLY_SIGNER } = AccountRole;
  const accounts = [
    { address: position, role: WRITABLE },
    { address: signer, role: READONLY_SIGNER },
    ...[tokens, vault].map((each) => ({ address: each, role: WRITABLE })),
    ...[BANK_AUTHORITY, TOKEN_PROGRAM_ADDRESS, ...(nftAccount ? [nftAccount] : [])].map((each) => ({
      address: each,
      role: READONLY,
    })),
  ];
  const data = Buffer.alloc(9, KINDS.indexOf(kind));
  data.writeBigUInt64LE(amount, 1);
  return {
    programAddress: BANK_ADDRESS,
    accounts: kind === 'refresh' ? accounts.slice(0, 1) : accounts,
    data,
  };
}
